package dev.warpstep.internal.statistics;

import java.util.List;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * One peer's share of the statistics. Each LP has sums of its own, so rounding depends only on the
 * order of that LP's observations. Only the peer's thread may call it.
 */
public final class Accumulators {
  private final StatisticKind[] kinds;
  private final int[] lps;
  private Batches batches;
  private final CellLayout layout;
  private final BatchSums sums;
  private final @Nullable Quantiles[] quantiles;
  private @Nullable Timeline timeline;

  /**
   * Starts with nothing observed.
   *
   * @param lps the ids of this peer's LPs, ascending; the array is kept and must not change
   * @param end the end time, which may be infinite
   */
  public Accumulators(List<Statistic> statistics, int[] lps, double warmup, double end) {
    this.lps = lps;
    kinds = statistics.stream().map(Statistic::kind).toArray(StatisticKind[]::new);
    batches = Batches.covering(warmup, end);
    layout = new CellLayout(statistics, lps);
    sums = new BatchSums(layout.size());
    quantiles = new Quantiles[kinds.length];
  }

  /**
   * Adds a committed observation. Only the first in a batch, or in a range of a tally's quantiles,
   * allocates.
   *
   * @param statistic the index of a statistic that this LP may add to
   * @param localLp the LP's index among this peer's
   * @param time a finite time, up to and including the end
   * @param value a finite amount, observation or change of level
   */
  public void observe(int statistic, int localLp, double time, double value) {
    if (timeline != null) {
      timeline.observe(statistic, time, value);
    }
    StatisticKind kind = kinds[statistic];
    int cell = layout.cell(statistic, localLp);
    if (time >= batches.warmup()) {
      int batch = batches.indexOf(time);
      double weight = kind == StatisticKind.LEVEL ? value * batches.sinceStart(batch, time) : 1;
      sums.add(batch, cell, value, weight);
      if (kind == StatisticKind.QUANTILE_TALLY) {
        quantilesOf(statistic).add(value);
      }
    } else if (kind == StatisticKind.LEVEL) {
      sums.add(BatchSums.BEFORE_WARMUP, cell, value, 0);
    }
  }

  /** Passes each later observation on to a timeline as well. */
  public void copyTo(Timeline timeline) {
    this.timeline = timeline;
  }

  Quantiles quantilesOf(int statistic) {
    Quantiles sketch = quantiles[statistic];
    if (sketch == null) {
      sketch = new Quantiles();
      quantiles[statistic] = sketch;
    }
    return sketch;
  }

  /** Batches cannot be split, so those of a run that is resumed to an earlier end stay as wide. */
  void widenTo(Batches saved) {
    if (saved.width() > batches.width()) {
      batches = saved;
    }
  }

  void forEachSketch(ObjIntConsumer<Quantiles> action) {
    for (int statistic = 0; statistic < quantiles.length; statistic++) {
      Quantiles sketch = quantiles[statistic];
      if (sketch != null) {
        action.accept(sketch, statistic);
      }
    }
  }

  CellLayout layout() {
    return layout;
  }

  BatchSums sums() {
    return sums;
  }

  int[] lps() {
    return lps;
  }

  Batches batches() {
    return batches;
  }

  void addSumsTo(Series total, int statistic, int localLp) {
    total.add(sums, layout.cell(statistic, localLp));
  }

  void addQuantilesTo(Quantiles total, int statistic) {
    Quantiles sketch = quantiles[statistic];
    if (sketch != null) {
      total.addAll(sketch);
    }
  }
}
