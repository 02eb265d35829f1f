package dev.warpstep.internal.kernel.statistics;

import dev.warpstep.internal.base.words.Frame;
import dev.warpstep.internal.base.words.FrameReader;
import dev.warpstep.internal.model.access.StatisticKind;
import dev.warpstep.internal.model.declaration.Statistic;
import java.util.Arrays;
import java.util.function.Consumer;

/**
 * A peer's statistics as blocks of words, which peers of any other number can pick their own share
 * from, and which a run with another end time can go on with.
 */
public final class SavedStatistics {
  private static final int BLOCK_WORDS = 1 << 16;
  private static final long SUMS = 0;
  private static final long SKETCHES = 1;

  private final Accumulators peer;
  private final CellLayout layout;
  private final BatchSums sums;
  private final int[] usedBatches;

  /** Takes the accumulators to save as they are now, or to restore. */
  public SavedStatistics(Accumulators peer) {
    this.peer = peer;
    layout = peer.layout();
    sums = peer.allSums();
    usedBatches = sums.usedBatches();
  }

  /** Lends out the blocks. */
  public void save(Consumer<Frame> blocks) {
    Frame block = new Frame();
    int local = 0;
    do {
      block.clear();
      beginSums(block);
      for (; local < peer.share().size() && block.size() < BLOCK_WORDS; local++) {
        saveSums(local, block);
      }
      blocks.accept(block);
    } while (local < peer.share().size());
    saveSketches(blocks);
  }

  /** Appends what a block of sums begins with. */
  public void beginSums(Frame block) {
    block.add(SUMS);
    block.add(Double.doubleToLongBits(peer.batches().width()));
    block.add(usedBatches.length);
    Arrays.stream(usedBatches).forEach(block::add);
  }

  /** Appends one LP to a block of sums. An alias is saved as a copy of its source. */
  public void saveSums(int local, Frame block) {
    if (usedBatches.length == 0) {
      return;
    }
    int first = layout.firstCell(local);
    int cells = layout.cellsOf(local);
    block.add(peer.share().lp(local));
    block.add(cells);
    for (int batch : usedBatches) {
      for (int cell = first; cell < first + cells; cell++) {
        int source = layout.cell(layout.statisticOf(cell), local);
        block.add(Double.doubleToRawLongBits(sums.value(batch, source)));
        block.add(Double.doubleToRawLongBits(sums.weight(batch, source)));
      }
    }
  }

  /** Lends out a block for each sketch of quantiles. These are not kept by LP. */
  public void saveSketches(Consumer<Frame> blocks) {
    Frame block = new Frame();
    for (int statistic = 0; statistic < layout.statistics().size(); statistic++) {
      Quantiles sketch = peer.sketchOf(statistic);
      if (sketch != null) {
        block.clear();
        block.add(SKETCHES);
        block.add(statistic);
        sketch.write(block);
        blocks.accept(block);
      }
    }
  }

  /**
   * Adds this peer's share of a block.
   *
   * @param takesSketches whether this is the one peer to take what is not kept by LP
   */
  public void restore(FrameReader block, boolean takesSketches) {
    if (block.next() == SUMS) {
      restoreSums(block);
    } else if (takesSketches) {
      int statistic = (int) block.next();
      if (layout.statistics().get(statistic).aliasOf() == Statistic.NO_ALIAS) {
        peer.quantilesOf(statistic).addFrom(block);
      }
    }
  }

  private void restoreSums(FrameReader block) {
    Batches saved = new Batches(peer.batches().warmup(), Double.longBitsToDouble(block.next()));
    peer.widenTo(saved);
    int[] batches = new int[(int) block.next()];
    Arrays.setAll(batches, i -> (int) block.next());
    while (block.remaining() > 0) {
      int lp = (int) block.next();
      int cells = (int) block.next();
      if (!peer.share().contains(lp)) {
        block.skip(2 * cells * batches.length);
        continue;
      }
      for (int batch : batches) {
        restoreBatch(saved, batch, layout.firstCell(peer.share().indexOf(lp)), cells, block);
      }
      peer.openLatestBatch(peer.share().indexOf(lp));
    }
  }

  /** A saved batch becomes part of a wider one, from whose start a level's weight now counts. */
  private void restoreBatch(Batches saved, int batch, int first, int cells, FrameReader block) {
    double start = saved.startOf(batch);
    int wider = batch <= 0 ? batch : peer.batches().indexAfter(start);
    double shift = start - peer.batches().startOf(wider);
    for (int cell = first; cell < first + cells; cell++) {
      double value = Double.longBitsToDouble(block.next());
      double weight = Double.longBitsToDouble(block.next());
      peer.addSaved(
          wider, cell, value, shift != 0 && isLevel(cell) ? weight + value * shift : weight);
    }
  }

  private boolean isLevel(int cell) {
    return layout.statistics().get(layout.statisticOf(cell)).kind() == StatisticKind.LEVEL;
  }
}
