package dev.warpstep.analysis.internal.estimation;

import dev.warpstep.RunDescription;
import dev.warpstep.TimeSeries;
import java.util.List;
import java.util.Map;

/**
 * The runs behind an estimate. Only the method of replications keeps their values.
 *
 * @param warmup the one that was used
 * @param end likewise
 * @param values by metric, its value in each replication
 * @param contributions the same, weighed so that their plain mean is the metric's
 * @param series the mean curves
 */
public record Replications(
    double warmup,
    double end,
    Map<String, List<Double>> values,
    Map<String, List<Double>> contributions,
    TimeSeries series) {
  /** Returns the times alone. */
  public static Replications none(RunDescription run) {
    return new Replications(run.warmup(), run.end(), Map.of(), Map.of(), TimeSeries.NONE);
  }
}
