package dev.warpstep.analysis.internal.estimation;

import dev.warpstep.RunDescription;
import dev.warpstep.Simulation;
import dev.warpstep.internal.base.words.Frame;
import dev.warpstep.internal.kernel.statistics.Timeline;
import dev.warpstep.internal.run.client.PreparedSimulation;
import dev.warpstep.internal.run.driver.ObservedRun;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One run for each piece, which answers with the course of the statistics that the input lists. */
public final class WarmupPilot implements NumberedWork {
  /** The batches of MSER-5 on a series of 500 equal windows of time. */
  static final int BATCHES = 100;

  private @Nullable PreparedSimulation prepared;
  private @Nullable Simulation simulation;
  private int[] watched = {};

  @Override
  public void prepare(Simulation simulation, Frame input) {
    this.simulation = simulation;
    prepared = PreparedSimulation.of(simulation);
    watched = IntStream.range(0, input.size()).map(index -> (int) input.get(index)).toArray();
  }

  @Override
  public Frame run(int piece) {
    RunDescription run = Objects.requireNonNull(prepared).run();
    Timeline timeline =
        new Timeline(prepared.definition().statistics(), watched, BATCHES, run.end());
    Replication.run(
        Objects.requireNonNull(simulation),
        Seeds.ofPilot(run.seed(), piece),
        seeded -> ObservedRun.run(seeded, timeline));
    Frame answer = new Frame();
    for (int statistic : watched) {
      DoubleStream.concat(
              Arrays.stream(timeline.amounts(statistic)), Arrays.stream(timeline.sizes(statistic)))
          .mapToLong(Double::doubleToLongBits)
          .forEachOrdered(answer::add);
    }
    return answer;
  }

  /** Returns each batch's mean over all pilots, for the statistic at a place in the input. */
  static double[] averagedSeries(List<Frame> answers, int place) {
    int amounts = 2 * BATCHES * place;
    int sizes = amounts + BATCHES;
    return IntStream.range(0, BATCHES)
        .mapToDouble(batch -> sum(answers, amounts + batch) / sum(answers, sizes + batch))
        .toArray();
  }

  private static double sum(List<Frame> answers, int word) {
    return answers.stream()
        .mapToDouble(answer -> Double.longBitsToDouble(answer.get(word)))
        .reduce(0, Double::sum);
  }
}
