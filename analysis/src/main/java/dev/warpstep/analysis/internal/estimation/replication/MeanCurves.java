package dev.warpstep.analysis.internal.estimation.replication;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import com.google.common.primitives.Doubles;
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
    for (int column = 0, tallies = 0; column < recorded.size(); column++) {
      int tally = statistics.get(recorded.get(column)).kind().isTally() ? tallies++ : -1;
      List<Curve> curves = new ArrayList<>();
      for (int replication = 0; replication < details.size(); replication++) {
        curves.add(curveOf(column, tally, details.get(replication), sample, replication));
      }
      List<MeanEstimate> windows =
          IntStream.range(0, times.size() - 1)
              .mapToObj(window -> meanIn(window, times, curves, tally >= 0))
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

  /** A tally's mean is that of all the values in a window. */
  private static MeanEstimate meanIn(
      int window, List<Double> times, List<Curve> curves, boolean isTally) {
    double[] means = curves.stream().mapToDouble(curve -> curve.in(window, times)).toArray();
    return isTally
        ? MeanEstimate.ofAll(
            means, curves.stream().mapToDouble(curve -> curve.countIn(window)).toArray())
        : MeanEstimate.ofKnown(Doubles.asList(means));
  }

  /** Takes the column's place among the tallies, or -1. */
  private Curve curveOf(
      int column,
      int tally,
      ReplicationOutcome.Details details,
      ReplicationSample sample,
      int replication) {
    ReplicationOutcome outcome = sample.outcomes().get(replication);
    List<double[]> counts = sample.evidence().get(replication).windowCounts();
    int statistic = recorded.get(column);
    StatisticKind kind = statistics.get(statistic).kind();
    double afterwards = kind.isLevel() ? sample.lastOf(statistic, outcome) : 0;
    return new Curve(
        kind,
        details.times(),
        details.series().get(column),
        tally < 0 || counts.isEmpty() ? List.of() : Doubles.asList(counts.get(tally)),
        outcome.hasDrained() && !kind.isTally() ? afterwards : Double.NaN);
  }

  /**
   * One replication's series, which may end before the others.
   *
   * @param counts the number of a tally's values in each window, if they are known
   * @param afterwards its value from then on: that of a model with no events left, or NaN
   */
  private record Curve(
      StatisticKind kind,
      List<Double> times,
      List<Double> values,
      List<Double> counts,
      double afterwards) {
    double countIn(int window) {
      if (window >= values.size() || values.get(window).isNaN()) {
        return 0;
      }
      return counts.isEmpty() ? 1 : counts.get(window);
    }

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
