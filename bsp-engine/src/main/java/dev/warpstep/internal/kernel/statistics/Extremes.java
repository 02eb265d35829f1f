package dev.warpstep.internal.kernel.statistics;

import dev.warpstep.internal.base.words.Frame;
import dev.warpstep.internal.base.words.FrameReader;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.DoubleBinaryOperator;

/**
 * Each tally's least and greatest value in each section, by its number among the tallies, which
 * keeps them in few cache lines.
 */
final class Extremes {
  private final int tallies;
  private Sections sections = Sections.ONE;

  /**
   * They are +∞ and -∞ before the first value, and the other way round if some values are unknown.
   */
  private double[] bounds = {};

  Extremes(int tallies) {
    this.tallies = tallies;
  }

  /** Takes the sections, before any value. */
  void follow(Sections followed) {
    if (bounds.length == 0 || followed.count() != sections.count()) {
      bounds = new double[2 * tallies * followed.count()];
      fill(Double.POSITIVE_INFINITY);
    }
    sections = followed;
  }

  boolean areExceededBy(int tally, double time, double value) {
    int index = indexOf(sections.at(time), tally);
    return value < bounds[index] || value > bounds[index + 1];
  }

  void add(int tally, double time, double value) {
    widen(indexOf(sections.at(time), tally), value);
  }

  /**
   * Adding zero turns -0.0 into 0.0, since which of the two is kept would depend on their order.
   */
  private void widen(int index, double value) {
    if (value < bounds[index]) {
      bounds[index] = value + 0.0;
    }
    if (value > bounds[index + 1]) {
      bounds[index + 1] = value + 0.0;
    }
  }

  private int indexOf(int section, int tally) {
    return 2 * (section * tallies + tally);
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

  /** Returns the least value from a section's first slice on, or NaN. */
  double minimum(int tally, int firstSlice) {
    return extreme(tally, firstSlice, 0, Math::min);
  }

  double maximum(int tally, int firstSlice) {
    return extreme(tally, firstSlice, 1, Math::max);
  }

  private double extreme(int tally, int firstSlice, int side, DoubleBinaryOperator outer) {
    int first = sections.ofSlice(firstSlice);
    double value = bounds[indexOf(first, tally) + side];
    for (int section = first + 1; section < sections.count(); section++) {
      value = outer.applyAsDouble(value, bounds[indexOf(section, tally) + side]);
    }
    return Double.isFinite(value) ? value : Double.NaN;
  }

  /**
   * Lends out a block for each section: a tag, its start, and the number and both extremes of each
   * tally that has a value.
   */
  void save(long tag, Consumer<Frame> blocks) {
    Frame block = new Frame();
    for (int section = 0; section < sections.count(); section++) {
      block.clear();
      block.add(tag);
      block.addDouble(sections.startOf(section));
      for (int tally = 0; tally < tallies; tally++) {
        int index = indexOf(section, tally);
        if (bounds[index] < Double.POSITIVE_INFINITY) {
          block.add(tally);
          block.addDouble(bounds[index]);
          block.addDouble(bounds[index + 1]);
        }
      }
      blocks.accept(block);
    }
  }

  /** Adds the tallies of a block, given the start of its section. */
  void addFrom(double start, FrameReader in) {
    while (in.remaining() > 0) {
      int index = indexOf(sections.after(start), (int) in.next());
      widen(index, in.nextDouble());
      widen(index, in.nextDouble());
    }
  }
}
