package dev.warpstep;

import com.google.common.primitives.ImmutableDoubleArray;
import dev.warpstep.internal.base.text.Suggestions;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Metrics in consecutive windows of time, from 0 on. In a window, a level has its time average, a
 * rate its amount per unit of time, a counter its total, and a tally the mean of its values or NaN.
 *
 * @param times the bounds of the windows, of which there is one more than windows
 * @param values by metric, a value for each window; in an estimate, the mean of the replications
 * @param halfWidths in an estimate, half the width of each value's 95% confidence interval
 */
public record TimeSeries(
    List<Double> times, Map<String, List<Double>> values, Map<String, List<Double>> halfWidths) {
  /** The series of a run that recorded none. */
  public static final TimeSeries NONE = new TimeSeries(List.of(), Map.of(), Map.of());

  /** Keeps the metrics in their order. */
  public TimeSeries {
    times = List.copyOf(times);
    values = copyOf(values);
    halfWidths = copyOf(halfWidths);
  }

  /**
   * Returns one metric's values.
   *
   * @throws InvalidInputException if it was not recorded
   */
  public List<Double> of(String metric) {
    return Suggestions.lookUp("recorded metric", metric, values);
  }

  private static Map<String, List<Double>> copyOf(Map<String, List<Double>> columns) {
    Map<String, List<Double>> copy = new LinkedHashMap<>();
    columns.forEach((name, column) -> copy.put(name, ImmutableDoubleArray.copyOf(column).asList()));
    return Collections.unmodifiableMap(copy);
  }
}
