package dev.warpstep.analysis.internal.estimation;

import dev.warpstep.Result;
import dev.warpstep.Simulation;
import dev.warpstep.SimulationException;
import dev.warpstep.internal.base.words.Frame;
import dev.warpstep.internal.run.client.PreparedSimulation;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One run for each piece, which answers with the mean of each of the model's statistics. */
public final class Replication implements NumberedWork {
  private @Nullable Simulation simulation;
  private long seed;

  @Override
  public void prepare(Simulation simulation, Frame input) {
    this.simulation = simulation;
    seed = PreparedSimulation.of(simulation).run().seed();
  }

  @Override
  public Frame run(int piece) {
    Result result = run(Objects.requireNonNull(simulation), Seeds.of(seed, piece), Simulation::run);
    Frame means = new Frame();
    result.metrics().values().forEach(metric -> means.add(Double.doubleToLongBits(metric.mean())));
    return means;
  }

  /** Runs with a seed, which a failure names so that the user can repeat that run alone. */
  static Result run(Simulation simulation, long seed, Function<Simulation, Result> runner) {
    try {
      return runner.apply(simulation.seed(seed));
    } catch (SimulationException e) {
      throw new SimulationException(
          "The replication with seed " + seed + " failed: " + e.getMessage(), e);
    }
  }

  static double meanIn(Frame answer, int statistic) {
    return Double.longBitsToDouble(answer.get(statistic));
  }
}
