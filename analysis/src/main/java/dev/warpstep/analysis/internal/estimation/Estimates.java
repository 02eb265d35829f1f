package dev.warpstep.analysis.internal.estimation;

import com.google.common.collect.Maps;
import dev.warpstep.Metric;
import dev.warpstep.TimeSeries;
import java.util.List;
import java.util.Map;

/**
 * What a method found.
 *
 * @param metrics the means with their 95% intervals, by name
 * @param approximate whether the method has an error that more work does not remove
 * @param notes sentences on how the figures came about
 * @param replications by metric, its value in each replication
 */
public record Estimates(
    Map<String, Metric> metrics,
    boolean approximate,
    List<String> notes,
    List<String> warnings,
    Map<String, List<Double>> replications,
    TimeSeries series) {
  /** Takes what a method without replications found. */
  public Estimates(Map<String, Metric> metrics, boolean approximate, List<String> notes) {
    this(
        Maps.transformValues(metrics, MeanEstimate::withoutZeroWidth),
        approximate,
        notes,
        List.of(),
        Map.of(),
        TimeSeries.NONE);
  }

  public Estimates withWarnings(List<String> sentences) {
    return new Estimates(metrics, approximate, notes, sentences, replications, series);
  }
}
