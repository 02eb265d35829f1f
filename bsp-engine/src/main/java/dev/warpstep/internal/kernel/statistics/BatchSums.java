package dev.warpstep.internal.kernel.statistics;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Two sums for each cell and batch: of the values, and of their weights. A tally's values weigh 1,
 * and a level's change weighs its size times the time since the batch began. A batch takes memory
 * from its first value on.
 */
final class BatchSums {
  /** The batch of all that comes before the warm-up. */
  static final int BEFORE_WARMUP = -1;

  private static final double[] UNUSED = {};

  private final double[][] rows = new double[Batches.LIMIT + 1][];
  private final int rowLength;

  BatchSums(int cells) {
    rowLength = Math.multiplyExact(2, cells);
    Arrays.fill(rows, UNUSED);
  }

  void add(int batch, int cell, double value, double weight) {
    set(batch, cell, value(batch, cell) + value, weight(batch, cell) + weight);
  }

  void set(int batch, int cell, double value, double weight) {
    if (rows[batch + 1].length == 0) {
      if (value == 0 && weight == 0) {
        return;
      }
      rows[batch + 1] = new double[rowLength];
    }
    rows[batch + 1][2 * cell] = value;
    rows[batch + 1][2 * cell + 1] = weight;
  }

  boolean areEmpty(int batch, int firstCell, int cells) {
    double[] row = rows[batch + 1];
    for (int index = 2 * firstCell;
        index < Math.min(row.length, 2 * (firstCell + cells));
        index++) {
      if (row[index] != 0) {
        return false;
      }
    }
    return true;
  }

  long bytes() {
    return (long) Double.BYTES * rowLength * usedBatches().length;
  }

  int[] usedBatches() {
    return IntStream.range(BEFORE_WARMUP, Batches.LIMIT)
        .filter(batch -> rows[batch + 1].length > 0)
        .toArray();
  }

  double value(int batch, int cell) {
    return get(batch, 2 * cell);
  }

  double weight(int batch, int cell) {
    return get(batch, 2 * cell + 1);
  }

  private double get(int batch, int index) {
    double[] row = rows[batch + 1];
    return row.length == 0 ? 0 : row[index];
  }
}
