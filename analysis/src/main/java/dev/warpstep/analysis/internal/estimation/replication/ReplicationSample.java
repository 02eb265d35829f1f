package dev.warpstep.analysis.internal.estimation.replication;

import com.google.common.primitives.Doubles;
import dev.warpstep.Metric;
import dev.warpstep.RunDescription;
import dev.warpstep.analysis.internal.estimation.MeanEstimate;
import dev.warpstep.internal.base.words.Frame;
import dev.warpstep.internal.kernel.inference.Distributions;
import dev.warpstep.internal.kernel.inference.RareEvents;
import dev.warpstep.internal.kernel.statistics.Histogram;
import dev.warpstep.internal.kernel.statistics.TallyValues;
import dev.warpstep.internal.model.access.StatisticKind;
import dev.warpstep.internal.model.declaration.Statistic;
import dev.warpstep.internal.run.client.PreparedSimulation;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;

/** The metrics that some replications give together. */
final class ReplicationSample {
  private final RunDescription run;
  private final List<Statistic> statistics;
  private final List<ReplicationOutcome> outcomes;

  /** For each statistic, where its figures beside the mean are. */
  private final int[] extras;

  /** Takes one or more answers, in the order of their numbers. */
  ReplicationSample(PreparedSimulation prepared, List<Frame> answers) {
    run = prepared.run();
    statistics = prepared.definition().statistics();
    outcomes = answers.stream().map(ReplicationOutcome::new).toList();
    extras = new int[statistics.size()];
    for (int statistic = 0, next = extras.length; statistic < extras.length; statistic++) {
      extras[statistic] = next;
      next += ReplicationOutcome.extraWords(statistics.get(statistic).kind());
    }
  }

  List<ReplicationOutcome> outcomes() {
    return outcomes;
  }

  /** Returns whether the replications can differ at all. */
  boolean isRandom() {
    return outcomes.stream().anyMatch(ReplicationOutcome::isRandom);
  }

  /** Returns a statistic's mean in each replication, by its number; NaN where there is none. */
  List<Double> meansOf(int statistic) {
    double[] means = new double[outcomes.get(outcomes.size() - 1).number() + 1];
    Arrays.fill(means, Double.NaN);
    outcomes.forEach(outcome -> means[outcome.number()] = outcome.figure(statistic));
    return Collections.unmodifiableList(Doubles.asList(means));
  }

  double lastOf(int level, ReplicationOutcome outcome) {
    return outcome.figure(extras[level]);
  }

  /** Returns a metric, given the replications' histograms if it has any. */
  Metric metricOf(int statistic, List<Histogram> histograms) {
    StatisticKind kind = statistics.get(statistic).kind();
    MeanEstimate estimate = MeanEstimate.ofKnown(meansOf(statistic));
    double minimum =
        kind.isTally() ? known(extras[statistic] + 1).min().orElse(Double.NaN) : Double.NaN;
    double maximum =
        kind.isTally() ? known(extras[statistic] + 2).max().orElse(Double.NaN) : Double.NaN;
    Distributions distributions =
        new Distributions(
            new TallyValues(minimum, maximum, Histogram.pooled(histograms), histograms));
    return new Metric(
        estimate.mean(),
        Math.max(estimate.halfWidth(), leastHalfWidth(statistic, estimate.mean())),
        false,
        kind.isTally() ? known(extras[statistic]).average().orElse(Double.NaN) : Double.NaN,
        minimum,
        maximum,
        kind.isLevel() ? known(extras[statistic]).average().orElse(Double.NaN) : Double.NaN,
        distributions.quantiles(),
        distributions.intervals(),
        distributions.function());
  }

  /**
   * A level that is the same in all replications has no interval, as in a run in which it never
   * moves.
   */
  private double leastHalfWidth(int statistic, double mean) {
    if (!isRandom()) {
      return 0;
    }
    StatisticKind kind = statistics.get(statistic).kind();
    DoubleSummaryStatistics means = known(statistic).summaryStatistics();
    if (kind.isLevel() && RareEvents.areEqual(means.getMin(), means.getMax())) {
      return Double.NaN;
    }
    double oneEvent =
        kind == StatisticKind.RATE && Double.isFinite(run.end())
            ? 1 / (run.end() - run.warmup())
            : 1;
    return RareEvents.ofValues(
        (double) means.getCount(), mean, means.getMin(), means.getMax(), oneEvent);
  }

  private DoubleStream known(int figure) {
    return outcomes.stream()
        .mapToDouble(outcome -> outcome.figure(figure))
        .filter(value -> !Double.isNaN(value));
  }
}
