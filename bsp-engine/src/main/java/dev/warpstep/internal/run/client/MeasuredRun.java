package dev.warpstep.internal.run.client;

import dev.warpstep.Result;
import dev.warpstep.Simulation;
import dev.warpstep.internal.kernel.statistics.MergedStatistics;

/**
 * A result, and what an estimate needs beyond it.
 *
 * @param statistics what the metrics were made of
 * @param random whether the run drew any random number
 * @param endedInWarmup whether the model drained or stopped before its statistics began
 * @param drained whether it ran out of events well before its end
 */
public record MeasuredRun(
    Result result,
    MergedStatistics statistics,
    boolean random,
    boolean endedInWarmup,
    boolean drained) {
  /** Runs a simulation. */
  public static MeasuredRun of(Simulation simulation) {
    Launch launch = new Launch((Settings) simulation);
    return launch.measure(launch::runJob);
  }
}
