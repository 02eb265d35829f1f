package dev.warpstep.model;

/**
 * A metric that is worked out from others after the run, from {@link Setup#measure}. It is a sum of
 * means, perhaps divided by another. Its interval takes the errors of those at their worst.
 */
public interface Measure {
  /** Adds a metric, times a factor, to the sum. */
  Measure plus(String metric, double factor);

  /** Adds a metric to the divisor. */
  Measure per(String metric);

  /** Sets the half-width that the model's author wants, as a share of the mean. */
  Measure precision(double share);
}
