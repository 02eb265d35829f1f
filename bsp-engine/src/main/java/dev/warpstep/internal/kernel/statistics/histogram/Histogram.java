package dev.warpstep.internal.kernel.statistics.histogram;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.Longs;
import dev.warpstep.internal.base.words.Frame;
import dev.warpstep.internal.base.words.FrameReader;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * How often a tally had each value. Once the values are many, the middles of their {@link
 * LogBuckets} stand for them.
 */
public final class Histogram {
  /** Up to so many different values are kept as they are. */
  static final int MOST_EXACT = 256;

  private final boolean exact;
  private final double[] values;

  /** For each of the rising values, how many are at or below it. */
  private final long[] ranks;

  private Histogram(boolean exact, double[] values, long[] ranks) {
    this.exact = exact;
    this.values = values;
    this.ranks = ranks;
  }

  public static Histogram of(boolean exact, SortedMap<Double, Long> counts) {
    long[] ranks = Longs.toArray(counts.values());
    for (int index = 1; index < ranks.length; index++) {
      ranks[index] += ranks[index - 1];
    }
    return new Histogram(exact, Doubles.toArray(counts.keySet()), ranks);
  }

  /** Returns the histogram of all the parts' values. */
  public static Histogram pooled(List<Histogram> parts) {
    if (parts.size() == 1) {
      return parts.get(0);
    }
    boolean exact =
        parts.stream().allMatch(part -> part.exact)
            && parts.stream()
                    .flatMapToDouble(part -> Arrays.stream(part.values))
                    .distinct()
                    .limit(MOST_EXACT + 1)
                    .count()
                <= MOST_EXACT;
    SortedMap<Double, Long> counts = new TreeMap<>();
    for (Histogram part : parts) {
      for (int index = 0; index < part.values.length; index++) {
        double value = exact ? part.values[index] : LogBuckets.middleOf(part.values[index]);
        counts.merge(value, part.ranks[index] - part.rankBefore(index), Long::sum);
      }
    }
    return of(exact, counts);
  }

  public long count() {
    return rankBefore(values.length);
  }

  /** Returns the value at a rank from 1 to the count. */
  public double atRank(long rank) {
    int found = Arrays.binarySearch(ranks, rank);
    return values[found >= 0 ? found : ~found];
  }

  /** Returns by how much the true value may differ from one that {@link #atRank} gave. */
  public double errorOf(double value) {
    return exact ? 0 : LogBuckets.halfWidthAt(value);
  }

  /** Returns how many values are at or below one, or in its bucket. */
  public long countUpTo(double value) {
    return rankBefore(indexAfter(exact ? value : LogBuckets.middleOf(value)));
  }

  /** Returns the share of the values at or below one, as if they were even within a bucket. */
  public double shareUpTo(double value) {
    double count = (double) countUpTo(value);
    double middle = LogBuckets.middleOf(value);
    int bucket = exact ? -1 : Arrays.binarySearch(values, middle);
    if (bucket >= 0 && middle != 0) {
      double above = (middle - value) / errorOf(middle) / 2 + 0.5;
      count -= above * (double) (ranks[bucket] - rankBefore(bucket));
    }
    return count / (double) count();
  }

  public void write(Frame frame) {
    frame.add(exact ? 1 : 0);
    frame.add(values.length);
    Arrays.stream(values).forEach(frame::addDouble);
    frame.addAll(ranks, 0, ranks.length);
  }

  /** Reads what {@link #write} appended. */
  public static Histogram read(FrameReader in) {
    boolean exact = in.next() == 1;
    double[] values = new double[(int) in.next()];
    Arrays.setAll(values, index -> in.nextDouble());
    long[] ranks = new long[values.length];
    in.next(ranks, 0, ranks.length);
    return new Histogram(exact, values, ranks);
  }

  private int indexAfter(double value) {
    int found = Arrays.binarySearch(values, value + 0.0);
    return found >= 0 ? found + 1 : ~found;
  }

  private long rankBefore(int index) {
    return index == 0 ? 0 : ranks[index - 1];
  }
}
