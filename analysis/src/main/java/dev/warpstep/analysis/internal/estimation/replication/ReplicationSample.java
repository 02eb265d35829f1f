package dev.warpstep.analysis.internal.estimation.replication;

import com.google.common.base.Suppliers;
import com.google.common.primitives.Doubles;
import dev.warpstep.Doubt;
import dev.warpstep.Metric;
import dev.warpstep.RunDescription;
import dev.warpstep.analysis.internal.estimation.MeanEstimate;
import dev.warpstep.internal.base.words.Frame;
import dev.warpstep.internal.kernel.inference.Distributions;
import dev.warpstep.internal.kernel.inference.RareEvents;
import dev.warpstep.internal.kernel.inference.Rounding;
import dev.warpstep.internal.kernel.statistics.TallyValues;
import dev.warpstep.internal.kernel.statistics.TimeSpans;
import dev.warpstep.internal.kernel.statistics.histogram.Histogram;
import dev.warpstep.internal.model.access.StatisticKind;
import dev.warpstep.internal.model.declaration.Statistic;
import dev.warpstep.internal.run.client.PreparedSimulation;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;

/** The means and intervals that some replications give together. */
final class ReplicationSample {
  private final RunDescription run;
  private final List<Statistic> statistics;
  private final List<ReplicationOutcome> outcomes;
  private final Supplier<List<Evidence>> evidence;

  /** For each statistic, where its figures beside the mean are. */
  private final int[] extras;

  /** Takes one or more answers, in the order of their numbers. */
  ReplicationSample(PreparedSimulation prepared, List<Frame> answers) {
    run = prepared.run();
    statistics = prepared.definition().statistics();
    extras = new int[statistics.size()];
    int next = extras.length;
    for (int statistic = 0; statistic < extras.length; statistic++) {
      extras[statistic] = next;
      next += ReplicationOutcome.extraWords(statistics.get(statistic).kind());
    }
    int figures = next;
    outcomes = answers.stream().map(words -> new ReplicationOutcome(words, figures)).toList();
    evidence =
        Suppliers.memoize(() -> outcomes.stream().map(each -> each.evidence(statistics)).toList());
  }

  RunDescription run() {
    return run;
  }

  List<Statistic> statistics() {
    return statistics;
  }

  List<ReplicationOutcome> outcomes() {
    return outcomes;
  }

  List<Evidence> evidence() {
    return evidence.get();
  }

  /** Returns whether the replications can differ at all. */
  boolean isRandom() {
    return outcomes.stream().anyMatch(ReplicationOutcome::isRandom);
  }

  /** Returns a statistic's mean in each replication, by its number; NaN where there is none. */
  List<Double> meansOf(int statistic) {
    return byNumber(figures(statistic));
  }

  /** Returns the same, weighed so that their plain mean is the statistic's. */
  List<Double> contributionsOf(int statistic) {
    return byNumber(contributions(statistic));
  }

  private List<Double> byNumber(double[] values) {
    double[] placed = new double[outcomes.get(outcomes.size() - 1).number() + 1];
    Arrays.fill(placed, Double.NaN);
    for (int index = 0; index < values.length; index++) {
      placed[outcomes.get(index).number()] = values[index];
    }
    return Collections.unmodifiableList(Doubles.asList(placed));
  }

  private double[] contributions(int statistic) {
    double[] values = figures(statistic);
    if (statistics.get(statistic).kind().isTally()) {
      double[] counts = figures(extras[statistic]);
      double mean = MeanEstimate.ofAll(values, counts).mean();
      double usualCount = TimeSpans.sum(counts) / counts.length;
      Arrays.setAll(
          values,
          index ->
              counts[index] > 0
                  ? mean + (values[index] - mean) * (counts[index] / usualCount)
                  : mean);
    }
    return values;
  }

  double lastOf(int level, ReplicationOutcome outcome) {
    return outcome.figure(extras[level]);
  }

  /** Returns a metric, given the replications' histograms if it has any. */
  Metric metricOf(int statistic, List<Histogram> histograms) {
    StatisticKind kind = statistics.get(statistic).kind();
    TallyValues values =
        kind.isTally()
            ? new TallyValues(
                known(extras[statistic] + 1).min().orElse(Double.NaN),
                known(extras[statistic] + 2).max().orElse(Double.NaN),
                Histogram.pooled(histograms),
                histograms)
            : TallyValues.NONE;
    MeanEstimate estimate =
        kind.isTally()
            ? MeanEstimate.ofAll(figures(statistic), figures(extras[statistic]))
            : MeanEstimate.ofKnown(meansOf(statistic));
    double mean = values.within(estimate.mean());
    DoubleSummaryStatistics spread =
        Arrays.stream(contributions(statistic)).filter(Double::isFinite).summaryStatistics();
    boolean constant =
        Rounding.explains(values.minimum(), values.maximum(), clock())
            && observations(statistic) > 1;
    double halfWidth = estimate.halfWidth();
    if (isRandom() && !Double.isNaN(halfWidth)) {
      constant = Rounding.explains(spread.getMin(), spread.getMax(), clock());
      halfWidth =
          constant
              ? ofConstant(statistic, mean, values)
              : Math.max(halfWidth, ofRareValues(statistic, mean, values, spread));
    }
    Distributions distributions = new Distributions(values);
    return new Metric(
        mean,
        halfWidth,
        Doubt.NONE,
        constant,
        kind.isTally() ? observations(statistic) / outcomes.size() : Double.NaN,
        values.minimum(),
        values.maximum(),
        kind.isLevel() ? known(extras[statistic]).average().orElse(Double.NaN) : Double.NaN,
        distributions.quantiles(),
        distributions.intervals(),
        distributions.function());
  }

  /** Returns the latest time that the replications are known to reach. */
  double clock() {
    return Double.isFinite(run.end()) ? run.end() : 0;
  }

  private double observations(int statistic) {
    return statistics.get(statistic).kind().isTally() ? known(extras[statistic]).sum() : 0;
  }

  /**
   * What never happened has a bound, by all the observations or all the time in which it could
   * have.
   */
  private double ofConstant(int statistic, double mean, TallyValues values) {
    StatisticKind kind = statistics.get(statistic).kind();
    if (kind.isTally()) {
      return values.minimum() == values.maximum()
          ? RareEvents.ofEqualValues(observations(statistic), mean)
          : Double.NaN;
    } else if (kind.isLevel() || mean != 0) {
      return Double.NaN;
    }
    double span =
        kind == StatisticKind.RATE && Double.isFinite(run.end()) ? run.end() - run.warmup() : 1;
    return RareEvents.chanceOfUnseen(span * outcomes.size());
  }

  /** A few replications may make all the difference, or a few of a tally's values. */
  private double ofRareValues(
      int statistic, double mean, TallyValues values, DoubleSummaryStatistics spread) {
    return Math.max(
        RareEvents.ofValues((double) spread.getCount(), mean, spread.getMin(), spread.getMax()),
        RareEvents.ofValues(observations(statistic), mean, values.minimum(), values.maximum()));
  }

  private double[] figures(int figure) {
    return outcomes.stream().mapToDouble(outcome -> outcome.figure(figure)).toArray();
  }

  private DoubleStream known(int figure) {
    return Arrays.stream(figures(figure)).filter(value -> !Double.isNaN(value));
  }
}
