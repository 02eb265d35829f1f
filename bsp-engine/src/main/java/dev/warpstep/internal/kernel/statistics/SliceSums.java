package dev.warpstep.internal.kernel.statistics;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Two sums for each cell and slice: of the values, and of their weights. A tally's values weigh 1,
 * and a level's change weighs its size times the time since the batch began.
 *
 * <p>Both run from the start of the slice's batch, so slicing does not change how a mean is
 * rounded. A slice in which an LP observed nothing is unset for its cells, and one that is unset
 * for all takes no memory.
 */
final class SliceSums {
  /** The slice of all that comes before the warm-up. */
  static final int BEFORE_WARMUP = -1;

  private static final double[] UNUSED = {};

  private final double[][] rows = new double[Batches.LIMIT * Batches.MOST_SLICES_PER_BATCH + 1][];
  private final int rowLength;

  SliceSums(int cells) {
    rowLength = Math.multiplyExact(2, cells);
    Arrays.fill(rows, UNUSED);
  }

  void set(int slice, int cell, double value, double weight) {
    if (rows[slice + 1].length == 0) {
      rows[slice + 1] = new double[rowLength];
      Arrays.fill(rows[slice + 1], Double.NaN);
    }
    rows[slice + 1][2 * cell] = value;
    rows[slice + 1][2 * cell + 1] = weight;
  }

  void unset(int slice, int cell) {
    if (isSet(slice, cell)) {
      rows[slice + 1][2 * cell] = Double.NaN;
    }
  }

  boolean isSet(int slice, int cell) {
    return !Double.isNaN(value(slice, cell));
  }

  /** Returns a level's value, or a counter's total, when the warm-up ends. */
  double beforeWarmup(int cell) {
    return isSet(BEFORE_WARMUP, cell) ? value(BEFORE_WARMUP, cell) : 0;
  }

  /** Returns the last of a range of slices that is set for a cell, or one before the range. */
  int lastSet(int first, int last, int cell) {
    int slice = last;
    while (slice >= first && !isSet(slice, cell)) {
      slice--;
    }
    return slice;
  }

  long bytes() {
    return (long) Double.BYTES * rowLength * usedSlices().length;
  }

  int[] usedSlices() {
    return IntStream.range(BEFORE_WARMUP, rows.length - 1)
        .filter(slice -> rows[slice + 1].length > 0)
        .toArray();
  }

  double value(int slice, int cell) {
    return get(slice, 2 * cell);
  }

  double weight(int slice, int cell) {
    return get(slice, 2 * cell + 1);
  }

  private double get(int slice, int index) {
    double[] row = rows[slice + 1];
    return row.length == 0 ? Double.NaN : row[index];
  }
}
