package dev.warpstep.internal.kernel.statistics;

import dev.warpstep.internal.base.words.Frame;
import dev.warpstep.internal.base.words.FrameReader;
import java.util.Arrays;

/**
 * Each tally's least and greatest value, by its number among the tallies, which keeps them in few
 * cache lines.
 */
public final class Extremes {
  /**
   * They are +∞ and -∞ before the first value, and the other way round if some values are unknown.
   */
  private final double[] bounds;

  Extremes(int tallies) {
    bounds = new double[2 * tallies];
    fill(Double.POSITIVE_INFINITY);
  }

  public boolean areExceededBy(int tally, double value) {
    return value < bounds[2 * tally] || value > bounds[2 * tally + 1];
  }

  /**
   * Adding zero turns -0.0 into 0.0, since which of the two is kept would depend on their order.
   */
  public void add(int tally, double value) {
    if (value < bounds[2 * tally]) {
      bounds[2 * tally] = value + 0.0;
    }
    if (value > bounds[2 * tally + 1]) {
      bounds[2 * tally + 1] = value + 0.0;
    }
  }

  /**
   * Notes that there were values whose extremes were not kept, as before a checkpoint of version 1.
   */
  void forget() {
    fill(Double.NEGATIVE_INFINITY);
  }

  private void fill(double least) {
    Arrays.setAll(bounds, index -> index % 2 == 0 ? least : -least);
  }

  /** Returns the least value, or NaN. */
  double minimum(int tally) {
    return finiteOrNaN(bounds[2 * tally]);
  }

  double maximum(int tally) {
    return finiteOrNaN(bounds[2 * tally + 1]);
  }

  /** Appends the number and both extremes of each tally that has a value. */
  void write(Frame frame) {
    for (int tally = 0; tally < bounds.length / 2; tally++) {
      if (bounds[2 * tally] < Double.POSITIVE_INFINITY) {
        frame.add(tally);
        frame.addDouble(bounds[2 * tally]);
        frame.addDouble(bounds[2 * tally + 1]);
      }
    }
  }

  void addFrom(FrameReader in) {
    while (in.remaining() > 0) {
      int tally = (int) in.next();
      add(tally, in.nextDouble());
      add(tally, in.nextDouble());
    }
  }

  private static double finiteOrNaN(double value) {
    return Double.isFinite(value) ? value : Double.NaN;
  }
}
