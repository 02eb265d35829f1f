package dev.warpstep.internal.kernel.statistics;

import dev.warpstep.internal.kernel.placement.LpShare;
import dev.warpstep.internal.kernel.state.LpRows;
import dev.warpstep.internal.model.access.StatisticKind;
import dev.warpstep.internal.model.declaration.Statistic;
import java.util.stream.IntStream;

/**
 * One peer's share of the statistics. Each LP has sums of its own, so rounding depends only on the
 * order of that LP's observations. Those of its open batch lie in its row, beside its state, and
 * are written back when its time leaves a slice. Only the peer's thread may call it.
 */
public final class Accumulators {
  /** The batch start of an LP that has no open slice. */
  private static final double CLOSED = Double.NaN;

  private final StatisticsPlan plan;
  private final CellLayout layout;
  private final LpRows rows;
  private final SliceSums sums;
  private final PooledStatistics pooled;
  private final StatisticKind[] kinds;
  private final double warmup;
  private Batches batches;

  /**
   * Starts with nothing observed.
   *
   * @param rows the rows of the layout's LPs, with room for their cells
   */
  public Accumulators(StatisticsPlan plan, CellLayout layout, LpRows rows) {
    this.plan = plan;
    this.layout = layout;
    this.rows = rows;
    warmup = plan.warmup();
    kinds = plan.statistics().stream().map(Statistic::kind).toArray(StatisticKind[]::new);
    batches = plan.batches();
    sums = new SliceSums(layout.size());
    pooled = new PooledStatistics(plan, batches);
    lpsWithCells().forEach(local -> rows.setOpenSlice(rows.rowOf(local), CLOSED, 0));
  }

  /** Creates the statistics of LPs whose state is elsewhere. */
  public static Accumulators detached(StatisticsPlan plan, LpShare share) {
    CellLayout layout = new CellLayout(plan.statistics(), share);
    return new Accumulators(
        plan, layout, new LpRows(share.size(), 0, false, layout::cellsOf, local -> 0));
  }

  /**
   * Adds a committed observation. Only the first in a slice, or in a range of a tally's quantiles,
   * allocates.
   *
   * @param statistic the index of a statistic that this LP may add to
   * @param local the LP's index among this peer's
   * @param row its row
   * @param time a finite time, from that of the LP's last observation up to and including the end
   * @param value a finite amount, observation or change of level
   */
  public void observe(int statistic, int local, int row, double time, double value) {
    if (isAfterWarmup(time)) {
      if (sinceBatchStart(row, time) < 0) {
        openSliceAt(local, time);
      }
      addInOpenSlice(statistic, row, time, value);
    } else if (kinds[statistic].isLevel() || kinds[statistic] == StatisticKind.COUNTER) {
      int cell = layout.cell(statistic, local);
      sums.set(SliceSums.BEFORE_WARMUP, cell, sums.beforeWarmup(cell) + value, 0);
    }
    pooled.observe(statistic, time, value);
  }

  /** Returns whether a time lies in a batch. */
  public boolean isAfterWarmup(double time) {
    return time >= warmup;
  }

  /**
   * Writes an LP's open slice back, opens the one that holds a later time, and returns its number.
   */
  public int openSliceAt(int local, double time) {
    int row = rows.rowOf(local);
    int slice = batches.sliceOf(time);
    double batchStart = rows.batchStart(row);
    writeBack(local);
    open(row, slice);
    if (rows.batchStart(row) != batchStart) {
      for (int offset = 0; offset < layout.cellsOf(local); offset++) {
        rows.setCell(row, offset, 0, 0);
      }
    }
    return slice;
  }

  /**
   * Takes back the opening of a slice, for a caller that restores the LP's row. The slice was unset
   * then, since an LP's latest slice is always open.
   */
  public void clearSlice(int local, int slice) {
    for (int offset = 0; offset < layout.cellsOf(local); offset++) {
      sums.unset(slice, layout.firstCell(local) + offset);
    }
  }

  /** Adds an observation to the LP's row alone. */
  public void addInOpenSlice(int statistic, int row, double time, double value) {
    double weight = kinds[statistic].isLevel() ? value * sinceBatchStart(row, time) : 1;
    boolean summedApart = LargeValues.include(value) && kinds[statistic].isTally();
    rows.addToCell(row, layout.offset(statistic), summedApart ? 0 : value, weight);
  }

  /**
   * Returns how long after the start of an LP's open batch a time is, or a negative number if it is
   * beyond the open slice. Within that, a caller may add to the LP's cells by itself.
   */
  public double sinceBatchStart(int row, double time) {
    double sinceStart = time - warmup - rows.batchStart(row);
    return sinceStart < rows.sliceEnd(row) ? sinceStart : -1;
  }

  /** Returns what is not kept by LP. A caller that adds to cells by itself must add to this too. */
  public PooledStatistics pooled() {
    return pooled;
  }

  /** Opens the latest slice that an LP has been given saved sums for. */
  void openLatestSlice(int local) {
    int first = layout.firstCell(local);
    int slice = sums.lastSet(0, Batches.LIMIT * batches.slicesPerBatch() - 1, first);
    if (slice >= 0) {
      int row = rows.rowOf(local);
      open(row, slice);
      for (int offset = 0; offset < layout.cellsOf(local); offset++) {
        rows.setCell(
            row, offset, sums.value(slice, first + offset), sums.weight(slice, first + offset));
      }
    }
  }

  private void open(int row, int slice) {
    int perBatch = batches.slicesPerBatch();
    rows.setOpenSlice(
        row, batches.startOf(slice / perBatch), batches.startOfSlice(slice % perBatch + 1));
  }

  private void writeBack(int local) {
    writeBack(local, 0, layout.cellsOf(local));
  }

  private void writeBack(int local, int firstOffset, int cells) {
    int row = rows.rowOf(local);
    double start = rows.batchStart(row);
    if (!Double.isNaN(start)) {
      int slice =
          Double.isInfinite(batches.width())
              ? 0
              : batches.sliceAfter(start + rows.sliceEnd(row)) - 1;
      for (int offset = firstOffset; offset < firstOffset + cells; offset++) {
        sums.set(
            slice,
            layout.firstCell(local) + offset,
            rows.cellValue(row, offset),
            rows.cellWeight(row, offset));
      }
    }
  }

  /** Returns the memory of the sums that are not in the rows. */
  public long bytes() {
    return sums.bytes();
  }

  /** Returns the LPs whose statistics these are. */
  public LpShare share() {
    return layout.share();
  }

  public StatisticsPlan plan() {
    return plan;
  }

  /**
   * Batches and slices cannot be split, so those of a run that is resumed to an earlier end stay as
   * wide. No slice may be open yet.
   */
  void widenTo(Batches saved) {
    batches =
        new Batches(
            warmup,
            Math.max(batches.width(), saved.width()),
            Math.min(batches.slicesPerBatch(), saved.slicesPerBatch()));
    pooled.follow(batches);
  }

  CellLayout layout() {
    return layout;
  }

  Batches batches() {
    return batches;
  }

  /** Returns the sums, with all cells up to date. */
  SliceSums allSums() {
    lpsWithCells().forEach(this::writeBack);
    return sums;
  }

  /** Returns the sums, with one LP's cell of one statistic up to date. */
  SliceSums sumsOf(int statistic, int local) {
    writeBack(local, layout.offset(statistic), 1);
    return sums;
  }

  private IntStream lpsWithCells() {
    return IntStream.range(0, layout.share().size()).filter(local -> layout.cellsOf(local) > 0);
  }
}
