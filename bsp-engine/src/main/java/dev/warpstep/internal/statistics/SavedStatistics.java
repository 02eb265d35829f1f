package dev.warpstep.internal.statistics;

import dev.warpstep.internal.bsp.Frame;
import dev.warpstep.internal.bsp.FrameReader;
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

  /** Takes the accumulators to save or restore. */
  public SavedStatistics(Accumulators peer) {
    this.peer = peer;
  }

  /** Lends out the blocks. */
  public void save(Consumer<Frame> blocks) {
    Frame block = new Frame();
    int[] batches = peer.sums().usedBatches();
    int localLp = 0;
    do {
      block.clear();
      block.add(SUMS);
      block.add(Double.doubleToLongBits(peer.batches().width()));
      block.add(batches.length);
      Arrays.stream(batches).forEach(block::add);
      for (; localLp < peer.lps().length && block.size() < BLOCK_WORDS; localLp++) {
        saveSums(localLp, batches, block);
      }
      blocks.accept(block);
    } while (localLp < peer.lps().length);
    peer.forEachSketch(
        (sketch, statistic) -> {
          block.clear();
          block.add(SKETCHES);
          block.add(statistic);
          sketch.write(block);
          blocks.accept(block);
        });
  }

  private void saveSums(int localLp, int[] batches, Frame block) {
    if (batches.length == 0) {
      return;
    }
    int first = peer.layout().firstCell(localLp);
    int end = peer.layout().firstCell(localLp + 1);
    block.add(peer.lps()[localLp]);
    block.add(end - first);
    for (int batch : batches) {
      for (int cell = first; cell < end; cell++) {
        block.add(Double.doubleToLongBits(peer.sums().value(batch, cell)));
        block.add(Double.doubleToLongBits(peer.sums().weight(batch, cell)));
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
      peer.quantilesOf((int) block.next()).addFrom(block);
    }
  }

  private void restoreSums(FrameReader block) {
    Batches saved = new Batches(peer.batches().warmup(), Double.longBitsToDouble(block.next()));
    peer.widenTo(saved);
    int[] batches = new int[(int) block.next()];
    Arrays.setAll(batches, i -> (int) block.next());
    while (block.remaining() > 0) {
      int localLp = Arrays.binarySearch(peer.lps(), (int) block.next());
      int cells = (int) block.next();
      if (localLp < 0) {
        block.skip(2 * cells * batches.length);
        continue;
      }
      for (int batch : batches) {
        restoreBatch(saved, batch, peer.layout().firstCell(localLp), cells, block);
      }
    }
  }

  /** A saved batch becomes part of a wider one, from whose start a level's weight now counts. */
  private void restoreBatch(Batches saved, int batch, int first, int cells, FrameReader block) {
    double start = batch <= 0 ? 0 : batch * saved.width();
    int wider = batch <= 0 ? batch : (int) (start / peer.batches().width());
    double shift = wider <= 0 ? start : start - wider * peer.batches().width();
    for (int cell = first; cell < first + cells; cell++) {
      double value = Double.longBitsToDouble(block.next());
      double weight = Double.longBitsToDouble(block.next());
      peer.sums()
          .add(wider, cell, value, weight + (peer.layout().isLevel(cell) ? value * shift : 0));
    }
  }
}
