package dev.warpstep.internal.kernel.inference;

import dev.warpstep.Doubt;
import dev.warpstep.Horizon;
import dev.warpstep.Metric;
import dev.warpstep.internal.kernel.statistics.BatchTotals;
import dev.warpstep.internal.kernel.statistics.MergedStatistics;
import dev.warpstep.internal.kernel.statistics.TallyValues;
import dev.warpstep.internal.kernel.statistics.TimeSpans;
import dev.warpstep.internal.model.access.StatisticKind;
import dev.warpstep.internal.model.declaration.Statistic;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A run's metrics, each with the doubt that its own values raise. */
public final class Metrics {
  private final MergedStatistics run;
  private final MergedStatistics whole;
  private final Horizon horizon;
  private final @Nullable BatchMeans judge;
  private final HeavyTails tails;
  private final Map<String, Metric> byName = new LinkedHashMap<>();
  private final List<Map.Entry<String, Double>> utilizations = new ArrayList<>();
  private double lengthening = BatchMeans.LEAST_LENGTHENING;

  /**
   * Estimates a run's metrics, after the warm-up that was given or that is chosen here.
   *
   * @param random whether it drew any random number
   * @param drained whether it ran out of events well before its end. It then has no steady state,
   *     so no warm-up is chosen.
   */
  public Metrics(MergedStatistics whole, Horizon horizon, boolean random, boolean drained) {
    this.whole = whole;
    this.horizon = horizon;
    run = whole.plan().choosesWarmup() && !drained ? WarmupChoice.applyTo(whole) : whole;
    List<Statistic> statistics = run.plan().statistics();
    int judged = (int) Statistic.withMeans(statistics).count();
    judge =
        run.plan().judgesIntervals() && judged > 0 ? new BatchMeans(judged, random, drained) : null;
    tails = new HeavyTails(judged);
    Map<String, Metric> sources = new HashMap<>();
    for (int number = 0; number < statistics.size(); number++) {
      Statistic statistic = statistics.get(number);
      if (statistic.aliasOf() == Statistic.NO_ALIAS) {
        sources.put(statistic.name(), estimate(statistic, number));
      }
    }
    byName.putAll(Statistic.withAliases(statistics, tails.markIn(sources)));
  }

  /** Returns the metrics in the order of the statistics. */
  public Map<String, Metric> byName() {
    return Collections.unmodifiableMap(byName);
  }

  /** Returns the time from which they count. */
  public double warmup() {
    return run.warmup();
  }

  /** Returns an end time at which the run is likely to be long enough. */
  public double ampleEnd() {
    return warmup() + lengthening * (run.closeTime() - warmup());
  }

  /** Returns the names of the servers' utilizations that are known, highest first. */
  public List<String> utilizations() {
    return utilizations.stream()
        .sorted(Map.Entry.<String, Double>comparingByValue().reversed())
        .map(Map.Entry::getKey)
        .toList();
  }

  private Metric estimate(Statistic statistic, int number) {
    StatisticKind kind = statistic.kind();
    BatchTotals totals = run.totalsOf(number);
    if (kind == StatisticKind.COUNTER) {
      // A total would depend on a warm-up that the user did not choose, and so differ between runs.
      return new Metric(
          run.plan().automaticWarmup() ? totals.last() : totals.total(), Double.NaN, Map.of());
    }
    TallyValues values = run.valuesOf(number);
    double mean = values.within(Ratios.mean(totals.all()));
    double rounding = Rounding.of(mean, run.closeTime());
    TimeSpans slices = totals.fullSlices();
    BatchMeans.Verdict verdict =
        judge == null
            ? BatchMeans.Verdict.sound(Ratios.halfWidth(totals.fullBatches()))
            : judge.judge(totals.fullBatches(), slices, rounding);
    lengthening = Math.max(lengthening, verdict.lengthening());
    if (kind == StatisticKind.UTILIZATION && !Double.isNaN(mean)) {
      utilizations.add(Map.entry(statistic.name(), mean));
    }
    boolean constant =
        kind.isLevel()
            ? verdict.halfWidth() <= rounding
            : totals.count() > 1
                && Rounding.explains(values.minimum(), values.maximum(), run.closeTime());
    Distributions distributions = new Distributions(values);
    Metric metric =
        new Metric(
            mean,
            halfWidth(kind, totals, values, mean, constant, verdict.halfWidth()),
            constant ? Doubt.NONE : withReason(verdict.doubt(), number),
            constant,
            kind.isTally() ? totals.count() : Double.NaN,
            values.minimum(),
            values.maximum(),
            kind.isLevel() ? totals.last() : Double.NaN,
            distributions.quantiles(),
            distributions.intervals(),
            judge == null ? Map.of() : distributions.function());
    if (judge != null) {
      tails.examine(statistic.name(), metric, List.of(slices));
    }
    return metric;
  }

  /**
   * A level that is the same in all batches might yet differ for any length of time, so it has no
   * interval.
   */
  private double halfWidth(
      StatisticKind kind,
      BatchTotals totals,
      TallyValues values,
      double mean,
      boolean constant,
      double ofBatches) {
    if (kind.isLevel()) {
      return constant ? Double.NaN : ofBatches;
    } else if (constant) {
      return RareEvents.ofEqualValues(totals.count(), mean);
    }
    return Math.max(
        ofBatches,
        kind.isTally()
            ? RareEvents.ofValues(totals.count(), mean, values.minimum(), values.maximum())
            : RareEvents.ofRate(totals.count(), totals.total(), run.closeTime() - warmup()));
  }

  /** Growth shows best over the whole run, its warm-up included. */
  private Doubt withReason(Doubt doubt, int number) {
    if (horizon == Horizon.FINITE || (doubt != Doubt.SHORT_RUN && doubt != Doubt.UNSETTLED)) {
      return doubt;
    }
    BatchTotals totals = whole.totalsOf(number);
    return totals.fullSlices().count() >= Course.FEWEST_STEPS
            && new Course(List.of(totals.fullSlices()), run.closeTime()).looksUnbounded()
        ? Doubt.GROWTH
        : doubt;
  }
}
