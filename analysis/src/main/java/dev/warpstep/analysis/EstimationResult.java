package dev.warpstep.analysis;

import dev.warpstep.InvalidInputException;
import dev.warpstep.Metric;
import dev.warpstep.RunDescription;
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
 */
public record EstimationResult(
    Map<String, Metric> metrics, boolean approximate, List<String> notes, RunDescription run) {
  /** Copies the metrics in their order, and the notes. */
  public EstimationResult {
    metrics = Collections.unmodifiableMap(new LinkedHashMap<>(metrics));
    notes = List.copyOf(notes);
  }

  /**
   * Returns one of the metrics.
   *
   * @throws InvalidInputException if there is none of that name
   */
  public Metric metric(String name) {
    return Suggestions.lookUp("metric", name, metrics);
  }
}
