package dev.warpstep.internal.kernel.statistics;

import com.google.common.primitives.Doubles;
import dev.warpstep.Sampling;
import dev.warpstep.TimeSeries;
import dev.warpstep.internal.base.text.Numbers;
import dev.warpstep.internal.model.access.StatisticKind;
import dev.warpstep.internal.model.declaration.Statistic;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * A finished {@link Timeline}.
 *
 * @param bounds the times between the windows, with 0 and the end
 * @param spans each watched statistic's windows
 */
public record Windows(List<Double> bounds, Map<Statistic, TimeSpans> spans) {
  static final Windows NONE = new Windows(List.of(), Map.of());

  /** Returns the numbers of the statistics that a series has. */
  public static List<Integer> recordedBy(Sampling sampling, List<Statistic> statistics) {
    Set<String> named = Set.copyOf(sampling.metrics());
    return IntStream.range(0, statistics.size())
        .filter(number -> named.isEmpty() || named.contains(statistics.get(number).name()))
        .boxed()
        .toList();
  }

  /** Returns a warning if the windows between some bounds are longer than was asked for. */
  public static Optional<String> widening(Sampling sampling, List<Double> bounds) {
    return bounds.size() > 1 && bounds.get(1) > 1.5 * sampling.period()
        ? Optional.of(
            "The series has the period %s, not %s, to limit its size; name fewer metrics to keep it finer."
                .formatted(Numbers.exact(bounds.get(1)), Numbers.exact(sampling.period())))
        : Optional.empty();
  }

  public TimeSeries toSeries() {
    Map<String, List<Double>> values = new LinkedHashMap<>();
    spans.forEach(
        (statistic, windows) ->
            values.put(statistic.name(), Doubles.asList(valuesOf(statistic.kind(), windows))));
    return new TimeSeries(bounds, values, Map.of());
  }

  private static double[] valuesOf(StatisticKind kind, TimeSpans windows) {
    return kind == StatisticKind.COUNTER ? windows.amounts() : windows.means();
  }
}
