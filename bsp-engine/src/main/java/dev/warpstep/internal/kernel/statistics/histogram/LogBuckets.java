package dev.warpstep.internal.kernel.statistics.histogram;

import com.datadoghq.sketch.ddsketch.mapping.BitwiseLinearlyInterpolatedMapping;
import com.datadoghq.sketch.ddsketch.mapping.IndexMapping;

/**
 * The buckets of DDSketch (Masson, Rim and Lee, 2019): a value's exponent and six leading bits name
 * its own.
 */
public final class LogBuckets {
  public static final int LEADING_BITS = 6;
  public static final IndexMapping MAPPING = new BitwiseLinearlyInterpolatedMapping(LEADING_BITS);

  private LogBuckets() {}

  /** The sketch refuses values at the very top of the range of doubles. */
  public static double indexable(double value) {
    return Math.max(-MAPPING.maxIndexableValue(), Math.min(value, MAPPING.maxIndexableValue()));
  }

  /** Returns the middle of a value's bucket, which is within 1/128 of it. */
  static double middleOf(double value) {
    double size = Math.abs(indexable(value));
    return size <= MAPPING.minIndexableValue()
        ? 0
        : Math.copySign(middle(MAPPING.index(size)), value);
  }

  /**
   * The sketch's own value for a bucket rests on Math.exp, whose last bit may differ between JVMs.
   */
  public static double middle(int bucket) {
    return MAPPING.lowerBound(bucket) / 2
        + Math.min(MAPPING.upperBound(bucket), Double.MAX_VALUE) / 2;
  }

  /** Returns how far a bucket reaches on each side of its middle. */
  static double halfWidthAt(double middle) {
    return middle == 0 ? 0 : Math.scalb(1.0, Math.getExponent(middle) - LEADING_BITS - 1);
  }
}
