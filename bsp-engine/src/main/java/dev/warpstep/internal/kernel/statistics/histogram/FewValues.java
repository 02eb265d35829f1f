package dev.warpstep.internal.kernel.statistics.histogram;

import dev.warpstep.internal.base.words.Frame;
import java.util.Arrays;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** A tally's values as they are, for as long as few of them differ. */
public final class FewValues {

  private double[] values = {};
  private long[] counts = {};
  private int size;

  /** Returns false if there is no room for another value. */
  public boolean add(double value, long count) {
    // Adding zero turns -0.0 into 0.0.
    int found = Arrays.binarySearch(values, 0, size, value + 0.0);
    if (found >= 0) {
      counts[found] += count;
    } else if (size == Histogram.MOST_EXACT) {
      return false;
    } else {
      insert(~found, value + 0.0, count);
    }
    return true;
  }

  private void insert(int index, double value, long count) {
    if (size == values.length) {
      values = Arrays.copyOf(values, Math.max(4, 2 * size));
      counts = Arrays.copyOf(counts, values.length);
    }
    System.arraycopy(values, index, values, index + 1, size - index);
    System.arraycopy(counts, index, counts, index + 1, size - index);
    values[index] = value;
    counts[index] = count;
    size++;
  }

  public Histogram toHistogram() {
    SortedMap<Double, Long> byValue = new TreeMap<>();
    IntStream.range(0, size).forEach(index -> byValue.put(values[index], counts[index]));
    return Histogram.of(true, byValue);
  }

  /** Appends the number of values, and each with its count. */
  public void write(Frame frame) {
    frame.add(size);
    for (int index = 0; index < size; index++) {
      frame.addDouble(values[index]);
      frame.add(counts[index]);
    }
  }
}
