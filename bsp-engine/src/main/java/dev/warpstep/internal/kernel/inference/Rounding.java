package dev.warpstep.internal.kernel.inference;

/** Tells real differences from those that rounding makes, however large the values are. */
public final class Rounding {
  private static final double GREATEST_SHARE = 1e-9;
  private static final int VALUE_ULPS = 4;

  /** Many values are sums of differences of times, perhaps in a smaller unit. */
  private static final int CLOCK_ULPS = 1 << 12;

  private Rounding() {}

  /** Returns by how much rounding can move a value in a run that ends at a time. */
  public static double of(double value, double endTime) {
    return Math.min(
        GREATEST_SHARE * Math.abs(value),
        VALUE_ULPS * Math.ulp(value) + CLOCK_ULPS * Math.ulp(endTime));
  }

  /** Returns whether values differ by rounding at most. It is false if they are unknown. */
  public static boolean explains(double minimum, double maximum, double endTime) {
    return maximum - minimum <= of(Math.max(Math.abs(minimum), Math.abs(maximum)), endTime);
  }
}
