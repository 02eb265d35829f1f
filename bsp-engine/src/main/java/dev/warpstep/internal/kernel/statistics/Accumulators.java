package dev.warpstep.internal.kernel.statistics;

import dev.warpstep.internal.kernel.placement.LpShare;
import dev.warpstep.internal.kernel.state.LpRows;
import dev.warpstep.internal.model.access.StatisticKind;
import dev.warpstep.internal.model.declaration.Statistic;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One peer's share of the statistics. Each LP has sums of its own, so rounding depends only on the
 * order of that LP's observations. Those of its open batch lie in its row, beside its state, and
 * are written back when its time leaves that batch. Only the peer's thread may call it.
 */
public final class Accumulators {
  /** The batch start of an LP that has no open batch. */
  private static final double CLOSED = Double.NaN;

  private final CellLayout layout;
  private final LpRows rows;
  private final BatchSums sums;
  private final StatisticKind[] kinds;
  private final @Nullable Quantiles[] quantiles;
  private final double warmup;
  private Batches batches;
  private @Nullable Timeline timeline;

  /**
   * Starts with nothing observed.
   *
   * @param rows the rows of the layout's LPs, with room for their cells
   * @param end the end time, which may be infinite
   */
  public Accumulators(CellLayout layout, LpRows rows, double warmup, double end) {
    this.layout = layout;
    this.rows = rows;
    this.warmup = warmup;
    kinds = layout.statistics().stream().map(Statistic::kind).toArray(StatisticKind[]::new);
    batches = Batches.covering(warmup, end);
    sums = new BatchSums(layout.size());
    quantiles = new Quantiles[kinds.length];
    lpsWithCells().forEach(local -> rows.setBatchStart(rows.rowOf(local), CLOSED));
  }

  /** Creates the statistics of LPs whose state is elsewhere. */
  public static Accumulators detached(
      List<Statistic> statistics, LpShare share, double warmup, double end) {
    CellLayout layout = new CellLayout(statistics, share);
    return new Accumulators(
        layout, new LpRows(share.size(), 0, false, layout::cellsOf, local -> 0), warmup, end);
  }

  /**
   * Adds a committed observation. Only the first in a batch, or in a range of a tally's quantiles,
   * allocates.
   *
   * @param statistic the index of a statistic that this LP may add to
   * @param local the LP's index among this peer's
   * @param row its row
   * @param time a finite time, up to and including the end
   * @param value a finite amount, observation or change of level
   */
  public void observe(int statistic, int local, int row, double time, double value) {
    if (isAfterWarmup(time)) {
      if (sinceBatchStart(row, time) < 0) {
        openBatchAt(local, time);
      }
      addInOpenBatch(statistic, row, time, value);
      if (hasQuantiles(statistic)) {
        addToQuantiles(statistic, value);
      }
    } else if (kinds[statistic] == StatisticKind.LEVEL) {
      sums.add(BatchSums.BEFORE_WARMUP, layout.cell(statistic, local), value, 0);
    }
    if (timeline != null) {
      timeline.observe(statistic, time, value);
    }
  }

  /** Returns whether a time lies in a batch. */
  public boolean isAfterWarmup(double time) {
    return time >= warmup;
  }

  /** Returns whether a statistic's values also go to {@link #addToQuantiles}. */
  public boolean hasQuantiles(int statistic) {
    return kinds[statistic] == StatisticKind.QUANTILE_TALLY;
  }

  /** Writes an LP's open batch back, opens the one that holds a time, and returns its number. */
  public int openBatchAt(int local, double time) {
    int batch = batches.indexOf(time);
    writeBack(local);
    open(local, batch);
    return batch;
  }

  /**
   * Takes back the opening of a batch, for a caller that restores the LP's row. The batch was empty
   * then, since an LP's latest batch is always open.
   */
  public void clearBatch(int local, int batch) {
    for (int offset = 0; offset < layout.cellsOf(local); offset++) {
      sums.set(batch, layout.firstCell(local) + offset, 0, 0);
    }
  }

  /** Adds an observation to the LP's row alone. */
  public void addInOpenBatch(int statistic, int row, double time, double value) {
    double weight =
        kinds[statistic] == StatisticKind.LEVEL ? value * sinceBatchStart(row, time) : 1;
    rows.addToCell(row, layout.offset(statistic), value, weight);
  }

  /**
   * Returns how long after the start of an LP's open batch a time is, or a negative number if it is
   * not in that batch. Within it, a caller may add to the LP's cells by itself.
   */
  public double sinceBatchStart(int row, double time) {
    double sinceStart = time - warmup - rows.batchStart(row);
    return sinceStart < batches.width() ? sinceStart : -1;
  }

  /** Adds a value that a caller has added to a tally's cell. */
  public void addToQuantiles(int statistic, double value) {
    quantilesOf(statistic).add(value);
  }

  /** Returns whether all observations must pass through {@link #observe}. */
  public boolean isCopied() {
    return timeline != null;
  }

  /** Opens the latest batch that an LP has been given saved sums for. */
  void openLatestBatch(int local) {
    for (int batch = Batches.LIMIT - 1; batch >= 0; batch--) {
      if (!sums.areEmpty(batch, layout.firstCell(local), layout.cellsOf(local))) {
        open(local, batch);
        return;
      }
    }
  }

  private void open(int local, int batch) {
    int row = rows.rowOf(local);
    rows.setBatchStart(row, batches.startOf(batch));
    for (int offset = 0; offset < layout.cellsOf(local); offset++) {
      int cell = layout.firstCell(local) + offset;
      rows.setCell(row, offset, sums.value(batch, cell), sums.weight(batch, cell));
    }
  }

  private void writeBack(int local) {
    for (int offset = 0; offset < layout.cellsOf(local); offset++) {
      writeBack(local, offset);
    }
  }

  private void writeBack(int local, int offset) {
    int row = rows.rowOf(local);
    double start = rows.batchStart(row);
    if (!Double.isNaN(start)) {
      sums.set(
          batches.indexAfter(start),
          layout.firstCell(local) + offset,
          rows.cellValue(row, offset),
          rows.cellWeight(row, offset));
    }
  }

  /** Passes each later observation on to a timeline as well. */
  public void copyTo(Timeline timeline) {
    this.timeline = timeline;
  }

  /** Returns the memory of the sums that are not in the rows. */
  public long bytes() {
    return sums.bytes();
  }

  /** Returns the LPs whose statistics these are. */
  public LpShare share() {
    return layout.share();
  }

  Quantiles quantilesOf(int statistic) {
    Quantiles sketch = quantiles[statistic];
    if (sketch == null) {
      sketch = new Quantiles();
      quantiles[statistic] = sketch;
    }
    return sketch;
  }

  /** Returns the sketch of a statistic's observations, if there were any. */
  @Nullable Quantiles sketchOf(int statistic) {
    return quantiles[layout.statistics().get(statistic).source(statistic)];
  }

  /**
   * Batches cannot be split, so those of a run that is resumed to an earlier end stay as wide. No
   * batch may be open yet.
   */
  void widenTo(Batches saved) {
    if (saved.width() > batches.width()) {
      batches = saved;
    }
  }

  CellLayout layout() {
    return layout;
  }

  Batches batches() {
    return batches;
  }

  /** Returns the sums, with all cells up to date. */
  BatchSums allSums() {
    lpsWithCells().forEach(this::writeBack);
    return sums;
  }

  /** Returns the sums, with one LP's cell of one statistic up to date. */
  BatchSums sumsOf(int statistic, int local) {
    writeBack(local, layout.offset(statistic));
    return sums;
  }

  /** Adds saved sums to a cell of an LP that has observed nothing on this peer. */
  void addSaved(int batch, int cell, double value, double weight) {
    sums.add(batch, cell, value, weight);
  }

  private IntStream lpsWithCells() {
    return IntStream.range(0, layout.share().size()).filter(local -> layout.cellsOf(local) > 0);
  }
}
