package dev.warpstep.analysis.internal.estimation.timeparallel.feedforward;

import java.util.function.DoubleSupplier;

/** A place in a site's sequence of times, found from the sums of its blocks and drawn again. */
final class Cursor {
  private final BatchPlan timeline;
  private final int site;
  private final Starts starts;
  private DoubleSupplier times;
  private int block;
  private long drawn;
  private double total;

  private Cursor(BatchPlan timeline, int site, Starts starts, int block) {
    this.timeline = timeline;
    this.site = site;
    this.starts = starts;
    this.block = block;
    times = timeline.times(site, block);
    drawn = (long) starts.drawn[block];
    total = starts.total[block];
  }

  /** Stands before the first time of a block. */
  static Cursor atBlock(BatchPlan timeline, int site, Starts starts, int block) {
    return new Cursor(timeline, site, starts, block);
  }

  /** Draws times until their sum reaches the target. */
  static Cursor reaching(BatchPlan timeline, int site, Starts starts, double target) {
    Cursor cursor = atBlock(timeline, site, starts, lastBelow(starts.total, target));
    while (cursor.total < target) {
      cursor.next();
    }
    return cursor;
  }

  private static int lastBelow(double[] rising, double target) {
    int low = 0;
    int high = rising.length - 1;
    while (low < high) {
      int middle = (low + high + 1) >>> 1;
      if (rising[middle] < target) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return low;
  }

  /** Draws the next time. The block after the last batch's has no end. */
  double next() {
    while (block + 1 < starts.drawn.length && drawn == (long) starts.drawn[block + 1]) {
      times = timeline.times(site, ++block);
    }
    double time = times.getAsDouble();
    drawn++;
    total += time;
    return time;
  }

  long drawn() {
    return drawn;
  }

  double total() {
    return total;
  }
}
