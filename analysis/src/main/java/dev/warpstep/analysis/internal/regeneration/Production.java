package dev.warpstep.analysis.internal.regeneration;

import dev.warpstep.InvalidInputException;
import dev.warpstep.Metric;
import dev.warpstep.analysis.internal.estimation.Farm;
import dev.warpstep.analysis.internal.estimation.Request;
import dev.warpstep.internal.bsp.Frame;
import dev.warpstep.internal.statistics.StatisticKind;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.distribution.TDistribution;

/**
 * Makes the runs that count, and estimates each mean as a ratio of their {@link Sums}. The runs are
 * independent, so the interval is that of Wang's equation 6.4, with Student's t for few runs.
 */
final class Production {
  static final int MOST_RUNS = 1_000_000;

  private static final int USUAL_RUNS = 20;
  private static final int MOST_RUNS_FOR_PRECISION = 100_000;

  private final Farm farm;
  private final Subject subject;
  private final Request request;

  Production(Farm farm, Subject subject, Request request) {
    this.farm = farm;
    this.subject = subject;
    this.request = request;
    request.metrics().forEach(subject::indexOf);
    if (firstRuns() < 2 || firstRuns() > MOST_RUNS) {
      throw new InvalidInputException(
          "The number of runs must be from 2 to %s, not %s.".formatted(MOST_RUNS, firstRuns()));
    }
  }

  int firstRuns() {
    return request.pieces() == 0 ? USUAL_RUNS : request.pieces();
  }

  /** Estimates the statistics of some kinds, and adds notes on the runs that it took. */
  Map<String, Metric> estimate(
      Class<? extends Errand> work, Frame input, Set<StatisticKind> kinds, List<String> notes) {
    for (String name : request.metrics()) {
      if (!kinds.contains(subject.statistics().get(subject.indexOf(name)).kind())) {
        throw new InvalidInputException(
            "Cycles from this state give no estimate of '" + name + "'; use replications.");
      }
    }
    List<Frame> runs = new ArrayList<>(farm.run(work, input, 0, firstRuns()));
    while (!isPrecise(runs) && runs.size() < MOST_RUNS_FOR_PRECISION) {
      int more = Math.min(runs.size(), MOST_RUNS_FOR_PRECISION - runs.size());
      runs.addAll(farm.run(work, input, runs.size(), more));
    }
    notes.add(
        isPrecise(runs)
            ? "The estimates come from " + runs.size() + " runs."
            : "The precision was not reached in " + runs.size() + " runs.");
    double studentT = studentT(runs);
    Map<String, Metric> metrics = new LinkedHashMap<>();
    subject.statistics().stream()
        .filter(statistic -> kinds.contains(statistic.kind()))
        .forEach(each -> metrics.put(each.name(), ratio(runs, each.name(), studentT)));
    return metrics;
  }

  /** More runs do not help a metric that has no value, so it holds nothing up. */
  private boolean isPrecise(List<Frame> runs) {
    return request.precision().isEmpty()
        || request.metrics().stream()
            .map(name -> ratio(runs, name, studentT(runs)))
            .noneMatch(
                metric ->
                    metric.halfWidth()
                        > request.precision().getAsDouble() * Math.abs(metric.mean()));
  }

  /** Rounds to six decimals, since the last bits may differ between JVMs. */
  private static double studentT(List<Frame> runs) {
    double quantile = new TDistribution(null, runs.size() - 1).inverseCumulativeProbability(0.975);
    return Math.rint(quantile * 1e6) / 1e6;
  }

  private Metric ratio(List<Frame> runs, String name, double studentT) {
    int index = subject.indexOf(name);
    boolean perRun = subject.statistics().get(index).kind() == StatisticKind.COUNTER;
    ToDoubleFunction<Frame> sizeOf = run -> perRun ? 1 : Sums.size(run, index);
    double amount = 0;
    double size = 0;
    for (Frame run : runs) {
      amount += Sums.amount(run, index);
      size += sizeOf.applyAsDouble(run);
    }
    double mean = amount / size;
    double squares = 0;
    for (Frame run : runs) {
      double residual = (Sums.amount(run, index) - mean * sizeOf.applyAsDouble(run)) / size;
      squares += residual * residual;
    }
    boolean hasSpread = runs.stream().filter(run -> sizeOf.applyAsDouble(run) > 0).count() > 1;
    double halfWidth = studentT * Math.sqrt(squares * runs.size() / (runs.size() - 1));
    return new Metric(mean, hasSpread ? halfWidth : Double.NaN, Map.of());
  }
}
