package dev.warpstep.internal.kernel.statistics;

import com.datadoghq.sketch.ddsketch.DDSketch;
import com.datadoghq.sketch.ddsketch.mapping.BitwiseLinearlyInterpolatedMapping;
import com.datadoghq.sketch.ddsketch.mapping.IndexMapping;
import com.datadoghq.sketch.ddsketch.store.Bin;
import com.datadoghq.sketch.ddsketch.store.PaginatedStore;
import com.datadoghq.sketch.ddsketch.store.Store;
import dev.warpstep.internal.base.words.Frame;
import dev.warpstep.internal.base.words.FrameReader;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Quantiles to within 1%, by DDSketch (Masson, Rim and Lee, 2019). It counts values in buckets, so
 * neither their order nor their division among peers matters.
 */
final class Quantiles {
  private static final List<Double> PROBABILITIES = List.of(0.5, 0.9, 0.95, 0.99);

  /** A value's exponent and six leading bits name its bucket, whose middle is within 1/128. */
  private static final IndexMapping BUCKETS = new BitwiseLinearlyInterpolatedMapping(6);

  /** The sketch refuses values at the very top of the range of doubles. */
  private static final double LARGEST = BUCKETS.maxIndexableValue();

  /** A double's bits without these name its bucket. */
  private static final int BITS_WITHIN_BUCKET = 52 - 6;

  /** So many buckets, 16 powers of two, are counted in an array once a tally proves to be busy. */
  private static final int NEAR_BUCKETS = 1024;

  private final DDSketch sketch = new DDSketch(BUCKETS, PaginatedStore::new);
  private long[] nearCounts = {};
  private long firstNearBucket;
  private int farValues;

  void add(double value) {
    long near = (Double.doubleToRawLongBits(value) >> BITS_WITHIN_BUCKET) - firstNearBucket;
    if (near >= 0 && near < nearCounts.length) {
      nearCounts[(int) near]++;
    } else {
      addFar(value);
    }
  }

  private void addFar(double value) {
    sketch.accept(Math.max(-LARGEST, Math.min(value, LARGEST)));
    if (nearCounts.length == 0 && ++farValues >= NEAR_BUCKETS && value > 1e-100 && value < 1e100) {
      nearCounts = new long[NEAR_BUCKETS];
      firstNearBucket =
          (Double.doubleToRawLongBits(value) >> BITS_WITHIN_BUCKET) - NEAR_BUCKETS / 2;
    }
  }

  private void flushNearCounts() {
    for (int near = 0; near < nearCounts.length; near++) {
      if (nearCounts[near] > 0) {
        sketch.accept(
            Double.longBitsToDouble((firstNearBucket + near) << BITS_WITHIN_BUCKET),
            (double) nearCounts[near]);
        nearCounts[near] = 0;
      }
    }
  }

  /** Goes bucket by bucket, because the store's own merge can cut its pages short. */
  void addAll(Quantiles other) {
    Frame buckets = new Frame();
    other.write(buckets);
    addFrom(new FrameReader(buckets));
  }

  /** Appends the count of zeros, and each side's buckets with their counts. */
  void write(Frame frame) {
    flushNearCounts();
    Store negative = sketch.getNegativeValueStore();
    Store positive = sketch.getPositiveValueStore();
    frame.add((long) (sketch.getCount() - negative.getTotalCount() - positive.getTotalCount()));
    for (Store side : List.of(negative, positive)) {
      List<Bin> bins = side.getAscendingStream().toList();
      frame.add(bins.size());
      for (Bin bin : bins) {
        frame.add(bin.getIndex());
        frame.add((long) bin.getCount());
      }
    }
  }

  void addFrom(FrameReader reader) {
    sketch.accept(0, (double) reader.next());
    for (Store side : List.of(sketch.getNegativeValueStore(), sketch.getPositiveValueStore())) {
      for (long left = reader.next(); left > 0; left--) {
        side.add((int) reader.next(), reader.next());
      }
    }
  }

  /** Returns values by probability, or none if nothing was added. */
  Map<Double, Double> values() {
    flushNearCounts();
    Map<Double, Double> values = new TreeMap<>();
    if (!sketch.isEmpty()) {
      for (double probability : PROBABILITIES) {
        values.put(probability, middleOfBucket(sketch.getValueAtQuantile(probability)));
      }
    }
    return values;
  }

  /** The sketch's own estimate rests on Math.exp, whose last bit may differ between JVMs. */
  private static double middleOfBucket(double estimate) {
    if (estimate == 0) {
      return 0;
    }
    int bucket = BUCKETS.index(Math.abs(estimate));
    double top = Math.min(BUCKETS.upperBound(bucket), Double.MAX_VALUE);
    return Math.copySign(BUCKETS.lowerBound(bucket) / 2 + top / 2, estimate);
  }
}
