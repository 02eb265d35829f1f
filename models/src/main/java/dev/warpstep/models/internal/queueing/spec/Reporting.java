package dev.warpstep.models.internal.queueing.spec;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;

/**
 * What a file asks to be told beyond the usual metrics.
 *
 * @param logged the stations whose arrivals are written to a file
 * @param extras by station, the quantities that are kept only on request
 */
public record Reporting(
    Set<String> logged, Map<String, Set<Quantity>> extras, List<DerivedMetric> measures) {
  public static final Reporting USUAL = logging(Set.of());

  /** Stands in a metric's name for the whole network. */
  public static final String SYSTEM = "system";

  /** A quantity of a station or of the {@link #SYSTEM}, for one class or for all. */
  public record Term(String station, Optional<String> jobClass, Quantity quantity, double factor) {}

  /**
   * A sum of terms, divided by another unless that is empty. A term that cannot occur counts as 0.
   *
   * @param precision the half-width that it should have, as a share of its mean
   */
  public record DerivedMetric(
      String name, List<Term> terms, List<Term> divisors, OptionalDouble precision) {}

  public static Reporting logging(Set<String> stations) {
    return new Reporting(stations, Map.of(), List.of());
  }

  public boolean wants(String station, Quantity quantity) {
    return extras.getOrDefault(station, Set.of()).contains(quantity);
  }
}
