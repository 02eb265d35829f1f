package dev.warpstep.analysis.internal.estimation.replication;

import dev.warpstep.Simulation;
import dev.warpstep.analysis.internal.estimation.NumberedWork;
import dev.warpstep.analysis.internal.estimation.Seeds;
import dev.warpstep.internal.base.words.Frame;
import dev.warpstep.internal.kernel.inference.Mser;
import dev.warpstep.internal.kernel.statistics.TimeSpans;
import dev.warpstep.internal.run.client.MeasuredRun;
import dev.warpstep.internal.run.client.PreparedSimulation;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One run for each piece, which answers with the amounts and sizes of each metric in the series
 * that the input asks for.
 */
public final class WarmupPilot implements NumberedWork {
  private @Nullable Simulation simulation;
  private long seed;

  @Override
  public void prepare(Simulation simulation, Frame input) {
    this.simulation = Replication.recording(simulation, input);
    seed = PreparedSimulation.of(simulation).run().seed();
  }

  @Override
  public Frame run(int piece) {
    MeasuredRun run =
        Replication.run(Objects.requireNonNull(simulation), Seeds.ofPilot(seed, piece));
    Frame answer = new Frame();
    for (TimeSpans windows : run.statistics().windows().spans().values()) {
      // A model that stops itself has fewer windows.
      TimeSpans all = windows.first(Mser.BATCHES);
      DoubleStream.concat(Arrays.stream(all.amounts()), Arrays.stream(all.sizes()))
          .mapToLong(Double::doubleToLongBits)
          .forEachOrdered(answer::add);
    }
    return answer;
  }

  /** Returns each batch's mean over all pilots, for the metric at a place in the series. */
  static double[] averagedSeries(List<Frame> answers, int place) {
    int amounts = 2 * Mser.BATCHES * place;
    int sizes = amounts + Mser.BATCHES;
    return IntStream.range(0, Mser.BATCHES)
        .mapToDouble(batch -> sum(answers, amounts + batch) / sum(answers, sizes + batch))
        .toArray();
  }

  private static double sum(List<Frame> answers, int word) {
    return answers.stream()
        .mapToDouble(answer -> Double.longBitsToDouble(answer.get(word)))
        .reduce(0, Double::sum);
  }
}
