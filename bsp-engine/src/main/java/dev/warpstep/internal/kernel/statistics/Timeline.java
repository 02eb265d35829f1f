package dev.warpstep.internal.kernel.statistics;

import dev.warpstep.Sampling;
import dev.warpstep.internal.base.words.Frame;
import dev.warpstep.internal.base.words.FrameReader;
import dev.warpstep.internal.model.access.StatisticKind;
import dev.warpstep.internal.model.declaration.Statistic;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Statistics in equal windows from time 0 on. Its sums are exact, so it does not matter which peer
 * observed what. When the windows would be too many, they are joined in pairs.
 */
final class Timeline {
  /** The most values in a series, over all its metrics. */
  private static final int MOST_VALUES = 1_000_000;

  private static final int UNWATCHED = -1;
  private static final int BLOCK_WORDS = 1 << 16;

  /** An end that is a multiple of the period but for rounding begins no window. */
  private static final double ROUNDING = 1e-12;

  private final List<Statistic> statistics;
  private final double period;
  private final List<Integer> watched;
  private final int[] columnOfStatistic;
  private final int mostWindows;
  private int columns;

  /**
   * By window and column, the sum of the values and that of their weights: 1, or a level's change
   * times its time.
   */
  private ExactSums sums = new ExactSums();

  private int doublings;

  Timeline(List<Statistic> statistics, Sampling sampling) {
    this.statistics = statistics;
    period = sampling.period();
    watched = Windows.recordedBy(sampling, statistics);
    mostWindows = Math.max(1, MOST_VALUES / Math.max(1, watched.size()));
    columnOfStatistic = new int[statistics.size()];
    Arrays.fill(columnOfStatistic, UNWATCHED);
    watched.stream()
        .map(this::sourceOf)
        .distinct()
        .forEach(source -> columnOfStatistic[source] = columns++);
  }

  void observe(int statistic, double time, double value) {
    int column = columnOfStatistic[statistic];
    if (column != UNWATCHED) {
      // One window beyond the most takes what happens at the end time itself.
      while (inWindows(time) >= mostWindows + 1) {
        joinWindows();
      }
      int index = indexOf((int) inWindows(time), column);
      add(index, value);
      add(index + 1, statistics.get(statistic).kind().isLevel() ? value * time : 1);
    }
  }

  private double inWindows(double time) {
    return Math.scalb(Math.min(time / period, Double.MAX_VALUE), -doublings);
  }

  private int indexOf(int window, int column) {
    return 2 * (window * columns + column);
  }

  private void add(int index, double term) {
    if (index >= sums.size()) {
      sums.reserve(Math.min(2 * index + 2, indexOf(mostWindows + 1, 0)));
    }
    sums.add(index, term);
  }

  private void joinWindows() {
    doublings++;
    renumberWindows(window -> window / 2);
  }

  private void renumberWindows(IntUnaryOperator newNumber) {
    ExactSums before = sums;
    sums = new ExactSums();
    for (int index = 0; index < before.size(); index++) {
      int moved = moved(index, newNumber);
      before.forEachTerm(index, term -> add(moved, term));
    }
  }

  private int moved(int index, IntUnaryOperator newNumber) {
    int perWindow = indexOf(1, 0);
    return newNumber.applyAsInt(index / perWindow) * perWindow + index % perWindow;
  }

  /** Lends out blocks of a tag, the doublings, and pairs of a sum's index and a term. */
  void save(long tag, Consumer<Frame> blocks) {
    Frame block = new Frame();
    for (int index = 0; index < sums.size(); ) {
      block.clear();
      block.add(tag);
      block.add(doublings);
      for (; index < sums.size() && block.size() < BLOCK_WORDS; index++) {
        int sum = index;
        sums.forEachTerm(
            sum,
            term -> {
              block.add(sum);
              block.addDouble(term);
            });
      }
      blocks.accept(block);
    }
  }

  /** Adds a block, whose tag has been read. */
  void addFrom(FrameReader block) {
    int theirDoublings = (int) block.next();
    while (doublings < theirDoublings) {
      joinWindows();
    }
    int shift = Math.min(doublings - theirDoublings, Integer.SIZE - 1);
    while (block.remaining() > 0) {
      add(moved((int) block.next(), window -> window >> shift), block.nextDouble());
    }
  }

  /** Ends the last window at a time, and returns the bounds of all. Nothing may be added later. */
  double[] close(double end) {
    while (windowsUntil(end) > mostWindows) {
      joinWindows();
    }
    int windows = (int) windowsUntil(end);
    renumberWindows(window -> Math.min(window, windows - 1));
    sums.reserve(indexOf(windows, 0));
    // In decimal, three periods of 0.1 end at 0.3.
    BigDecimal width = BigDecimal.valueOf(period).multiply(BigDecimal.valueOf(2).pow(doublings));
    return IntStream.rangeClosed(0, windows)
        .mapToDouble(
            bound ->
                bound == windows ? end : width.multiply(BigDecimal.valueOf(bound)).doubleValue())
        .toArray();
  }

  private double windowsUntil(double end) {
    return Math.max(1, Math.ceil(inWindows(end) * (1 - ROUNDING)));
  }

  /**
   * Returns the windows of each watched statistic, given the bounds that {@link #close} returned.
   */
  Map<Statistic, TimeSpans> windows(double[] bounds) {
    double[] durations =
        IntStream.range(1, bounds.length)
            .mapToDouble(bound -> bounds[bound] - bounds[bound - 1])
            .toArray();
    Map<Statistic, TimeSpans> windows = new LinkedHashMap<>();
    for (int number : watched) {
      StatisticKind kind = statistics.get(number).kind();
      double[] values = new double[durations.length];
      double[] weights = new double[durations.length];
      for (int window = 0; window < durations.length; window++) {
        int index = indexOf(window, columnOfStatistic[sourceOf(number)]);
        values[window] = sums.get(index);
        weights[window] =
            sums.get(index + 1) - (kind.isLevel() ? values[window] * bounds[window] : 0);
      }
      windows.put(statistics.get(number), TimeSpans.of(kind, 0, values, weights, durations));
    }
    return windows;
  }

  private int sourceOf(int statistic) {
    return statistics.get(statistic).source(statistic);
  }
}
