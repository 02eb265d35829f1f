package dev.warpstep.analysis;

import dev.warpstep.InvalidInputException;
import dev.warpstep.Metric;
import dev.warpstep.RunDescription;
import dev.warpstep.TimeSeries;
import dev.warpstep.analysis.internal.estimation.MeanEstimate;
import dev.warpstep.internal.base.text.Suggestions;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * What an {@link Estimation} found.
 *
 * @param metrics the means by name, each with half the width of its 95% confidence interval
 * @param approximate whether the method has an error that the intervals do not cover, besides the
 *     effect of how runs start
 * @param notes sentences on how the figures came about, and any warnings
 * @param run the settings with their defaults filled in, and the warm-up that was given or found;
 *     its engine is not used
 * @param warnings those of the notes that are warnings
 * @param replications by metric, its value in each replication, or NaN; empty for the other methods
 * @param contributions the same, weighed so that their plain mean is the metric's. A tally's
 *     replication counts by the number of its values.
 * @param series the mean curves with their bands, if {@link dev.warpstep.Simulation#series} asked
 *     for them
 */
public record EstimationResult(
    Map<String, Metric> metrics,
    boolean approximate,
    List<String> notes,
    RunDescription run,
    List<String> warnings,
    Map<String, List<Double>> replications,
    Map<String, List<Double>> contributions,
    TimeSeries series) {
  /** Copies the collections in their order. */
  public EstimationResult {
    metrics = Collections.unmodifiableMap(new LinkedHashMap<>(metrics));
    notes = List.copyOf(notes);
    warnings = List.copyOf(warnings);
    replications = Collections.unmodifiableMap(new LinkedHashMap<>(replications));
    contributions = Collections.unmodifiableMap(new LinkedHashMap<>(contributions));
  }

  /**
   * Returns one of the metrics.
   *
   * @throws InvalidInputException if there is none of that name
   */
  public Metric metric(String name) {
    return Suggestions.lookUp("metric", name, metrics);
  }

  /**
   * Returns by how much a metric is greater here than in another estimate with the same seed, such
   * as another point of a grid. Replications are paired by their number, so common random numbers
   * narrow the interval. It is as doubtful as either metric.
   *
   * @throws InvalidInputException if either has no replications of that metric
   */
  public Metric differenceFrom(EstimationResult other, String name) {
    Metric difference =
        MeanEstimate.paired(
            Suggestions.lookUp("replicated metric", name, contributions),
            Suggestions.lookUp("replicated metric", name, other.contributions));
    return difference.withDoubt((metric(name).doubtful() ? this : other).metric(name).doubt());
  }
}
