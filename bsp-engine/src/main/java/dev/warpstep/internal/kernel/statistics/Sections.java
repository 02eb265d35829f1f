package dev.warpstep.internal.kernel.statistics;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Groups a run's slices into the sections by which a tally's quantiles and extremes are kept. A
 * section is two batches. Where the warm-up is still to be chosen, the first is split at 1, 2, 4
 * and more slices, and the warm-up can end where any section begins. The sections for a later end
 * are unions of those for an earlier one.
 */
final class Sections {
  /** One section for the whole run. */
  static final Sections ONE = new Sections(new Batches(0, Double.POSITIVE_INFINITY, 1), false);

  private static final int BATCHES_PER_SECTION = 2;

  private final Batches batches;
  private final double warmup;
  private final double slicesPerTime;
  private final int[] firstSlices;
  private final byte[] sectionOfSlice;

  Sections(Batches batches, boolean splitsFirst) {
    this.batches = batches;
    warmup = batches.warmup();
    slicesPerTime = 1 / batches.sliceWidth();
    int whole = BATCHES_PER_SECTION * batches.slicesPerBatch();
    int slices = slicesPerTime == 0 ? 1 : Batches.LIMIT * batches.slicesPerBatch();
    firstSlices =
        IntStream.iterate(
                0,
                slice -> slice < slices,
                slice -> splitsFirst && slice < whole ? Math.max(1, 2 * slice) : slice + whole)
            .toArray();
    sectionOfSlice = new byte[slices];
    for (int section = 1; section < firstSlices.length; section++) {
      Arrays.fill(sectionOfSlice, firstSlices[section], slices, (byte) section);
    }
  }

  int count() {
    return firstSlices.length;
  }

  /** Returns the section that holds a time after the warm-up. */
  int at(double time) {
    return after(time - warmup);
  }

  /** Returns the section that holds the time so long after the warm-up. */
  int after(double elapsed) {
    return sectionOfSlice[(int) (elapsed * slicesPerTime)];
  }

  int ofSlice(int slice) {
    return slicesPerTime == 0 ? 0 : sectionOfSlice[slice];
  }

  /** Returns how long after the warm-up a section begins. */
  double startOf(int section) {
    return batches.startOfSlice(firstSlices[section]);
  }

  int[] firstSlices() {
    return firstSlices.clone();
  }

  /** Returns the number of the pair of batches that a section lies in. */
  int pairOf(int section) {
    return firstSlices[section] / (BATCHES_PER_SECTION * batches.slicesPerBatch());
  }
}
