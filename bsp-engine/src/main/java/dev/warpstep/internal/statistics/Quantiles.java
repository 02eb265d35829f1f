package dev.warpstep.internal.statistics;

import com.datadoghq.sketch.ddsketch.DDSketch;
import com.datadoghq.sketch.ddsketch.mapping.BitwiseLinearlyInterpolatedMapping;
import com.datadoghq.sketch.ddsketch.mapping.IndexMapping;
import com.datadoghq.sketch.ddsketch.store.PaginatedStore;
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

  private final DDSketch sketch = new DDSketch(BUCKETS, PaginatedStore::new);

  void add(double value) {
    sketch.accept(Math.max(-LARGEST, Math.min(value, LARGEST)));
  }

  void addAll(Quantiles other) {
    sketch.mergeWith(other.sketch);
  }

  /** Returns values by probability, or none if nothing was added. */
  Map<Double, Double> values() {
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
