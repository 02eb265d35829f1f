package dev.warpstep.internal.kernel.statistics;

import dev.warpstep.internal.base.words.Frame;
import dev.warpstep.internal.base.words.FrameReader;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.IntFunction;

/**
 * A peer's statistics as blocks of words, which can be shared among peers of any other number, and
 * which a run with another end time can go on with.
 */
public final class SavedStatistics {
  private static final int BLOCK_WORDS = 1 << 16;

  /** The sums in a checkpoint of version 1. */
  private static final long UNSLICED_SUMS = 0;

  private static final long SUMS = 2;

  private final Accumulators peer;
  private final CellLayout layout;
  private final SliceSums sums;
  private final int[] usedSlices;

  /** Takes the accumulators to save as they are now, or to restore. */
  public SavedStatistics(Accumulators peer) {
    this.peer = peer;
    layout = peer.layout();
    sums = peer.allSums();
    usedSlices = sums.usedSlices();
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
    peer.pooled().save(blocks);
  }

  /** Appends what a block of sums begins with. */
  public void beginSums(Frame block) {
    block.add(SUMS);
    block.addDouble(peer.batches().width());
    block.add(peer.batches().slicesPerBatch());
    block.add(usedSlices.length);
    Arrays.stream(usedSlices).forEach(block::add);
  }

  /** Appends one LP to a block of sums. */
  public void saveSums(int local, Frame block) {
    if (usedSlices.length == 0) {
      return;
    }
    int first = layout.firstCell(local);
    int cells = layout.cellsOf(local);
    block.add(peer.share().lp(local));
    block.add(cells);
    for (int slice : usedSlices) {
      for (int cell = first; cell < first + cells; cell++) {
        block.addDouble(sums.value(slice, cell));
        block.addDouble(sums.weight(slice, cell));
      }
    }
  }

  /**
   * Splits a block into empty frames.
   *
   * @param own takes what is of no LP
   * @param frameOfLp gives the frame for an LP's sums
   */
  public static void sort(FrameReader block, Frame own, IntFunction<Frame> frameOfLp) {
    long tag = block.next();
    own.add(tag);
    if (tag != SUMS && tag != UNSLICED_SUMS) {
      block.copyTo(own, block.remaining());
      return;
    }
    block.copyTo(own, tag == SUMS ? 2 : 1);
    int slices = (int) block.next();
    own.add(slices);
    block.copyTo(own, slices);
    Frame header = own.copy();
    while (block.remaining() > 0) {
      int lp = (int) block.next();
      int cells = (int) block.next();
      Frame share = frameOfLp.apply(lp);
      if (share.size() == 0) {
        share.addAll(header);
      }
      share.add(lp);
      share.add(cells);
      block.copyTo(share, 2 * cells * slices);
    }
  }

  /** Adds a block, all of which belongs to this peer. */
  public void restore(FrameReader block) {
    long tag = block.next();
    if (tag == SUMS || tag == UNSLICED_SUMS) {
      restoreSums(block, tag == SUMS);
    } else {
      peer.pooled().addFrom(tag, block);
    }
  }

  private void restoreSums(FrameReader block, boolean sliced) {
    Batches saved =
        new Batches(peer.batches().warmup(), block.nextDouble(), sliced ? (int) block.next() : 1);
    peer.widenTo(saved);
    int[] slices = new int[(int) block.next()];
    Arrays.setAll(slices, i -> (int) block.next());
    if (!sliced && Arrays.stream(slices).anyMatch(slice -> slice >= 0)) {
      peer.pooled().extremes().forget();
    }
    while (block.remaining() > 0) {
      int lp = (int) block.next();
      long[] words = new long[2 * (int) block.next() * slices.length];
      block.next(words, 0, words.length);
      if (words.length > 0) {
        int local = peer.share().indexOf(lp);
        for (int offset = 0; offset < layout.cellsOf(local); offset++) {
          restoreCell(saved, slices, words, local, offset);
        }
        peer.openLatestSlice(local);
      }
    }
  }

  /**
   * A saved batch becomes part of a wider one, from whose start the sums and a level's weight now
   * count.
   */
  private void restoreCell(Batches saved, int[] slices, long[] words, int local, int offset) {
    int cell = layout.firstCell(local) + offset;
    boolean isLevel = layout.statistics().get(layout.statisticOf(cell)).kind().isLevel();
    Batches wider = peer.batches();
    int savedBatch = -1;
    double earlierValue = 0;
    double earlierWeight = 0;
    for (int place = 0; place < slices.length; place++) {
      int word = 2 * (place * layout.cellsOf(local) + offset);
      double value = Double.longBitsToDouble(words[word]);
      double weight = Double.longBitsToDouble(words[word + 1]);
      if (slices[place] == SliceSums.BEFORE_WARMUP) {
        sums.set(SliceSums.BEFORE_WARMUP, cell, value, weight);
      } else if (!Double.isNaN(value)) {
        int slice = wider.sliceAfter(saved.startOfSlice(slices[place]));
        int batch = slice / wider.slicesPerBatch();
        if (slices[place] / saved.slicesPerBatch() != savedBatch) {
          savedBatch = slices[place] / saved.slicesPerBatch();
          int first = batch * wider.slicesPerBatch();
          int earlier = sums.lastSet(first, slice, cell);
          earlierValue = earlier < first ? 0 : sums.value(earlier, cell);
          earlierWeight = earlier < first ? 0 : sums.weight(earlier, cell);
        }
        double shift = isLevel ? saved.startOf(savedBatch) - wider.startOf(batch) : 0;
        sums.set(
            slice,
            cell,
            earlierValue + value,
            earlierWeight + (shift == 0 ? weight : weight + value * shift));
      }
    }
  }
}
