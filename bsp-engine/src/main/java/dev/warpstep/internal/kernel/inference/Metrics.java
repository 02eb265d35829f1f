package dev.warpstep.internal.kernel.inference;

import dev.warpstep.Metric;
import dev.warpstep.internal.base.text.Numbers;
import dev.warpstep.internal.kernel.statistics.BatchTotals;
import dev.warpstep.internal.kernel.statistics.MergedStatistics;
import dev.warpstep.internal.kernel.statistics.TallyValues;
import dev.warpstep.internal.kernel.statistics.TimeSpans;
import dev.warpstep.internal.model.access.StatisticKind;
import dev.warpstep.internal.model.declaration.Statistic;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A run's metrics, and what is wrong with their intervals. */
public final class Metrics {
  private static final int MOST_NAMED = 3;
  private static final double ROUNDING = 1e-12;

  private final MergedStatistics run;
  private final boolean drained;
  private final @Nullable BatchMeans judge;
  private final Map<String, Metric> byName = new LinkedHashMap<>();
  private final List<Map.Entry<String, Double>> utilizations = new ArrayList<>();
  private final Map<String, BatchMeans.Verdict> flawed = new LinkedHashMap<>();

  /**
   * Estimates a run's metrics.
   *
   * @param random whether it drew any random number
   * @param drained whether it ran out of events well before its end
   */
  public Metrics(MergedStatistics run, boolean random, boolean drained) {
    this.run = run;
    this.drained = drained;
    List<Statistic> statistics = run.plan().statistics();
    int judged =
        (int)
            statistics.stream()
                .filter(
                    each ->
                        each.aliasOf() == Statistic.NO_ALIAS
                            && each.kind() != StatisticKind.COUNTER)
                .count();
    judge =
        run.plan().judgesIntervals() && judged > 0 ? new BatchMeans(judged, random, drained) : null;
    for (int number = 0; number < statistics.size(); number++) {
      Statistic statistic = statistics.get(number);
      Metric ofSource =
          statistic.aliasOf() == Statistic.NO_ALIAS
              ? null
              : byName.get(statistics.get(statistic.aliasOf()).name());
      byName.put(statistic.name(), ofSource != null ? ofSource : estimate(statistic, number));
    }
  }

  /** Returns the metrics in the order of the statistics. */
  public Map<String, Metric> byName() {
    return Collections.unmodifiableMap(byName);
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
      return new Metric(totals.total(), Double.NaN, Map.of());
    }
    TallyValues values = run.valuesOf(number);
    TimeSpans all = totals.all();
    TimeSpans batches = all.first(totals.fullBatches());
    double mean = Ratios.mean(all);
    BatchMeans.Verdict verdict =
        judge == null
            ? BatchMeans.Verdict.sound(Ratios.halfWidth(batches))
            : judge.judge(batches, totals.fullSlices());
    if (verdict.flaw() != BatchMeans.Flaw.NONE) {
      flawed.put(statistic.name(), verdict);
    }
    if (kind == StatisticKind.UTILIZATION && !Double.isNaN(mean)) {
      utilizations.add(Map.entry(statistic.name(), mean));
    }
    Distributions distributions = new Distributions(values);
    return new Metric(
        mean,
        Math.max(
            verdict.halfWidth(), leastHalfWidth(kind, totals, verdict.halfWidth(), mean, values)),
        verdict.flaw() != BatchMeans.Flaw.NONE,
        kind.isTally() ? totals.count() : Double.NaN,
        values.minimum(),
        values.maximum(),
        kind.isLevel() ? totals.last() : Double.NaN,
        distributions.quantiles(),
        distributions.intervals(),
        judge == null ? Map.of() : distributions.function());
  }

  /**
   * A level that is the same in all batches might yet differ for any length of time, so it has no
   * interval.
   */
  private double leastHalfWidth(
      StatisticKind kind, BatchTotals totals, double halfWidth, double mean, TallyValues values) {
    if (kind.isLevel()) {
      return halfWidth > ROUNDING * Math.abs(mean) ? 0 : Double.NaN;
    }
    return kind.isTally()
        ? RareEvents.ofValues(totals.count(), mean, values.minimum(), values.maximum(), 1)
        : RareEvents.ofRate(totals.count(), totals.total(), run.closeTime() - run.plan().warmup());
  }

  /** Says which intervals cannot be trusted, and what to do about it. */
  public Optional<String> doubt() {
    if (flawed.isEmpty()) {
      return Optional.empty();
    } else if (drained) {
      return Optional.of(
          "The model ran out of events, so it has no steady state, and the intervals of "
              + doubted()
              + " do not hold; use 'estimate'.");
    }
    double warmup = run.plan().warmup();
    double lengthening =
        flawed.values().stream().mapToDouble(BatchMeans.Verdict::lengthening).max().orElseThrow();
    boolean trend =
        flawed.values().stream().anyMatch(verdict -> verdict.flaw() == BatchMeans.Flaw.TREND);
    return Optional.of(
        "The run is too short for the intervals of %s to hold: the batch means %s. Try an end time of about %s or more%s."
            .formatted(
                doubted(),
                trend ? "have a trend" : "are correlated",
                Numbers.exact(
                    Numbers.roundedUp(warmup + lengthening * (run.closeTime() - warmup), 1)),
                trend
                    ? ", and a longer warm-up; if the model has no steady state, use 'estimate'"
                    : ""));
  }

  private String doubted() {
    String first = flawed.keySet().stream().limit(MOST_NAMED).collect(Collectors.joining(", "));
    return flawed.size() > MOST_NAMED
        ? first + " and " + (flawed.size() - MOST_NAMED) + " more"
        : first;
  }
}
