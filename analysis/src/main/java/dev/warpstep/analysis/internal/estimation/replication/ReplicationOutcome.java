package dev.warpstep.analysis.internal.estimation.replication;

import com.google.common.primitives.Doubles;
import dev.warpstep.Metric;
import dev.warpstep.StopReason;
import dev.warpstep.TimeSeries;
import dev.warpstep.internal.base.words.Frame;
import dev.warpstep.internal.base.words.FrameReader;
import dev.warpstep.internal.kernel.statistics.histogram.Histogram;
import dev.warpstep.internal.model.access.StatisticKind;
import dev.warpstep.internal.model.declaration.Statistic;
import dev.warpstep.internal.run.client.MeasuredRun;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * A replication's answer: a header; the mean of each statistic; each tally's count and extremes,
 * and each level's last value; its {@link Evidence}; and then perhaps the details, which are the
 * series and the histograms.
 *
 * @param figures the number of means and of the words that go with them
 */
record ReplicationOutcome(Frame words, int figures) {
  private static final int NUMBER = 0;
  private static final int RANDOM = 1;
  private static final int ENDED_IN_WARMUP = 2;
  private static final int DRAINED = 3;
  private static final int DETAILS = 4;
  private static final int MEANS = 5;

  /**
   * What the word {@link #DRAINED} holds if no event was left, and if that was so long before the
   * end.
   */
  private static final int AT_LAST = 1;

  private static final int EARLY = 2;

  /** So many replications always send their details. */
  private static final int LEAST_DETAILED = 30;

  /** A later one does if it and all before it, at its size, take no more words than this. */
  static final long DETAIL_WORDS = 1 << 22;

  /**
   * What takes too much memory to keep of very many replications.
   *
   * @param times the bounds of the series' windows
   * @param series the values of each recorded metric
   * @param histograms those of the tallies that keep quantiles
   */
  record Details(List<Double> times, List<List<Double>> series, List<Histogram> histograms) {}

  static Frame pack(int number, MeasuredRun run) {
    Frame words = new Frame();
    words.add(number);
    words.add(run.random() ? 1 : 0);
    words.add(run.endedInWarmup() ? 1 : 0);
    boolean outOfEvents = run.result().stopReason() == StopReason.OUT_OF_EVENTS;
    words.add(run.drained() ? EARLY : outOfEvents ? AT_LAST : 0);
    words.add(0);
    List<Statistic> statistics = run.statistics().plan().statistics();
    List<Metric> metrics =
        statistics.stream().map(statistic -> run.result().metric(statistic.name())).toList();
    addAll(metrics.stream().map(Metric::mean).toList(), words);
    for (int statistic = 0; statistic < metrics.size(); statistic++) {
      addAll(extrasOf(statistics.get(statistic).kind(), metrics.get(statistic)), words);
    }
    Frame details = packDetails(run);
    boolean detailed = number < LEAST_DETAILED || (long) details.size() * number <= DETAIL_WORDS;
    Evidence.write(number, run.statistics(), detailed, words);
    if (detailed) {
      words.set(DETAILS, words.size());
      words.addAll(details.memory(), 0, details.size());
    }
    return words;
  }

  private static List<Double> extrasOf(StatisticKind kind, Metric metric) {
    if (kind.isTally()) {
      return List.of(metric.count(), metric.minimum(), metric.maximum());
    }
    return kind.isLevel() ? List.of(metric.last()) : List.of();
  }

  /** Returns how many words follow the means for a statistic. */
  static int extraWords(StatisticKind kind) {
    return extrasOf(kind, new Metric(0, 0, Map.of())).size();
  }

  private static Frame packDetails(MeasuredRun run) {
    Frame details = new Frame();
    TimeSeries series = run.result().series();
    List<Statistic> statistics = run.statistics().plan().statistics();
    if (!series.times().isEmpty()
        || statistics.stream().anyMatch(ReplicationOutcome::hasHistogram)) {
      details.add(series.times().size());
      details.add(series.values().size());
      addAll(series.times(), details);
      series.values().values().forEach(values -> addAll(values, details));
      for (int statistic = 0; statistic < statistics.size(); statistic++) {
        if (hasHistogram(statistics.get(statistic))) {
          run.statistics().valuesOf(statistic).whole().write(details);
        }
      }
    }
    return details;
  }

  static boolean hasHistogram(Statistic statistic) {
    return statistic.kind() == StatisticKind.QUANTILE_TALLY
        && statistic.aliasOf() == Statistic.NO_ALIAS;
  }

  private static void addAll(List<Double> values, Frame words) {
    values.forEach(words::addDouble);
  }

  int number() {
    return (int) words.get(NUMBER);
  }

  boolean isRandom() {
    return words.get(RANDOM) == 1;
  }

  boolean endedInWarmup() {
    return words.get(ENDED_IN_WARMUP) == 1;
  }

  boolean hasDrained() {
    return words.get(DRAINED) > 0;
  }

  boolean hasDrainedEarly() {
    return words.get(DRAINED) == EARLY;
  }

  /** The second release's journals have none. */
  Evidence evidence(List<Statistic> statistics) {
    int first = MEANS + figures;
    if (first == (hasDetails() ? words.get(DETAILS) : words.size())) {
      return Evidence.NONE;
    }
    FrameReader in = new FrameReader(words);
    in.skip(first);
    return Evidence.read(in, statistics);
  }

  /**
   * Returns a statistic's mean or, from the number of statistics on, the words that follow the
   * means.
   */
  double figure(int index) {
    return Double.longBitsToDouble(words.get(MEANS + index));
  }

  boolean hasDetails() {
    return words.get(DETAILS) > 0;
  }

  Details details() {
    FrameReader in = new FrameReader(words);
    in.skip((int) words.get(DETAILS));
    if (in.remaining() == 0) {
      return new Details(List.of(), List.of(), List.of());
    }
    int bounds = (int) in.next();
    int recorded = (int) in.next();
    List<Double> times = read(bounds, in);
    List<List<Double>> series =
        Stream.generate(() -> read(bounds - 1, in)).limit(recorded).toList();
    List<Histogram> histograms = new ArrayList<>();
    while (in.remaining() > 0) {
      histograms.add(Histogram.read(in));
    }
    return new Details(times, series, histograms);
  }

  private static List<Double> read(int count, FrameReader in) {
    return Doubles.asList(Evidence.numbers(count, in));
  }
}
