package dev.warpstep.analysis.internal.estimation.replication;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import dev.warpstep.InvalidInputException;
import dev.warpstep.Sampling;
import dev.warpstep.TimeSeries;
import dev.warpstep.analysis.internal.estimation.MeanEstimate;
import dev.warpstep.internal.kernel.statistics.Windows;
import dev.warpstep.internal.model.access.StatisticKind;
import dev.warpstep.internal.model.declaration.Statistic;
import dev.warpstep.internal.run.client.PreparedSimulation;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The mean of the replications' series, with a band of Student's intervals. */
final class MeanCurves {
  /** The client keeps this many values of at least 30 replications. */
  private static final int MOST_VALUES = 200_000;

  private final Sampling sampling;
  private final List<Statistic> statistics;
  private final List<Integer> recorded;

  /** Widens the period as far as the end time calls for, so that no replication needs to. */
  MeanCurves(Sampling asked, PreparedSimulation prepared) {
    statistics = prepared.definition().statistics();
    recorded = Windows.recordedBy(asked, statistics);
    double end = prepared.run().end();
    double period = asked.period();
    while (Double.isFinite(end) && period < end && end / period * recorded.size() > MOST_VALUES) {
      period *= 2;
    }
    sampling = new Sampling(period, asked.metrics());
  }

  Sampling sampling() {
    return sampling;
  }

  /** Takes the details of a sample's first replications. */
  TimeSeries of(ReplicationSample sample, List<ReplicationOutcome.Details> details) {
    List<Double> times =
        Collections.max(
            Lists.transform(details, ReplicationOutcome.Details::times),
            Comparator.comparing(Iterables::getLast));
    if (details.stream().anyMatch(each -> Windows.widening(sampling, each.times()).isPresent())) {
      throw new InvalidInputException(
          "A replication is too long for a series of this period; give an end time or a longer period.");
    }
    Map<String, List<Double>> means = new LinkedHashMap<>();
    Map<String, List<Double>> halfWidths = new LinkedHashMap<>();
    for (int column = 0; column < recorded.size(); column++) {
      List<Curve> curves = new ArrayList<>();
      for (int replication = 0; replication < details.size(); replication++) {
        curves.add(
            curveOf(column, details.get(replication), sample, sample.outcomes().get(replication)));
      }
      List<MeanEstimate> windows =
          IntStream.range(0, times.size() - 1)
              .mapToObj(
                  window ->
                      MeanEstimate.ofKnown(
                          Lists.transform(curves, curve -> curve.in(window, times))))
              .toList();
      String name = statistics.get(recorded.get(column)).name();
      means.put(name, windows.stream().map(MeanEstimate::mean).toList());
      halfWidths.put(
          name,
          windows.stream()
              .map(
                  window ->
                      window.halfWidth() == 0 && sample.isRandom()
                          ? Double.NaN
                          : window.halfWidth())
              .toList());
    }
    return new TimeSeries(times, means, halfWidths);
  }

  private Curve curveOf(
      int column,
      ReplicationOutcome.Details details,
      ReplicationSample sample,
      ReplicationOutcome outcome) {
    int statistic = recorded.get(column);
    StatisticKind kind = statistics.get(statistic).kind();
    double afterwards = kind.isLevel() ? sample.lastOf(statistic, outcome) : 0;
    return new Curve(
        kind,
        details.times(),
        details.series().get(column),
        outcome.hasDrained() && !kind.isTally() ? afterwards : Double.NaN);
  }

  /**
   * One replication's series, which may end before the others.
   *
   * @param afterwards its value from then on: that of a model with no events left, or NaN
   */
  private record Curve(
      StatisticKind kind, List<Double> times, List<Double> values, double afterwards) {
    double in(int window, List<Double> commonTimes) {
      if (window >= values.size()) {
        return afterwards;
      }
      double covered =
          (times.get(window + 1) - times.get(window))
              / (commonTimes.get(window + 1) - commonTimes.get(window));
      if (covered < 1 && kind != StatisticKind.COUNTER && !Double.isNaN(afterwards)) {
        return covered == 0
            ? afterwards
            : covered * values.get(window) + (1 - covered) * afterwards;
      }
      return values.get(window);
    }
  }
}
