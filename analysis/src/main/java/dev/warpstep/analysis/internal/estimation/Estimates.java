package dev.warpstep.analysis.internal.estimation;

import com.google.common.collect.Maps;
import dev.warpstep.Metric;
import dev.warpstep.internal.kernel.inference.Assessment;
import dev.warpstep.internal.model.declaration.Statistic;
import dev.warpstep.internal.run.client.PreparedSimulation;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * What a method found.
 *
 * @param metrics the means with their 95% intervals, by name
 * @param approximate whether the method has an error that more work does not remove
 * @param notes sentences on how the figures came about
 */
public record Estimates(
    Map<String, Metric> metrics,
    boolean approximate,
    List<String> notes,
    List<String> warnings,
    Optional<Replications> replications) {
  /** Takes what a method without replications found. */
  public Estimates(Map<String, Metric> metrics, boolean approximate, List<String> notes) {
    this(
        Maps.transformValues(metrics, MeanEstimate::withoutZeroWidth),
        approximate,
        notes,
        List.of(),
        Optional.empty());
  }

  /** Returns the same with the settings of its runs, and with what the model finds wrong in it. */
  public Estimates reviewedBy(PreparedSimulation prepared) {
    Map<String, Metric> all = new LinkedHashMap<>(metrics);
    for (Statistic statistic : prepared.definition().statistics()) {
      all.putIfAbsent(statistic.name(), new Metric(Double.NaN, Double.NaN, Map.of()));
    }
    Assessment assessment = new Assessment(prepared.definition(), all, 1, Map.of(), Set.of());
    return new Estimates(
        Maps.filterKeys(assessment.metrics(), metrics::containsKey),
        approximate,
        notes,
        assessment.warnings(),
        Optional.of(Replications.none(prepared.run())));
  }
}
