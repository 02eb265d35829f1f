package dev.warpstep.analysis.internal.supersteps.theory;

import java.util.function.DoubleUnaryOperator;

/**
 * The distribution of the hold model's time increments.
 *
 * @param least the shortest delay
 * @param mean the mean delay
 * @param cdf the distribution function, asked from {@code least} on, where it should be continuous
 */
public record Delay(double least, double mean, DoubleUnaryOperator cdf) {
  /** Returns PHOLD's delay: a lookahead plus an exponential time of the given mean. */
  public static Delay shiftedExponential(double lookahead, double mean) {
    return new Delay(lookahead, lookahead + mean, x -> -Math.expm1((lookahead - x) / mean));
  }

  /** Returns g(y), the steady-state density of a pending event's remaining time. */
  double remainingDensity(double y) {
    return (y < least ? 1 : 1 - cdf.applyAsDouble(y)) / mean;
  }
}
