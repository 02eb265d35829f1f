package dev.warpstep.analysis.internal.supersteps.theory;

import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/**
 * The expected span of a SYNC cycle of the hold model in its steady state.
 *
 * @param firstEvent E[A], the time of the earliest pending event
 * @param horizon E[B], the time of the earliest event that a pending one sends
 */
public record Horizon(double firstEvent, double horizon) {
  private static final GaussIntegrator RULE = new GaussIntegratorFactory().legendre(128);
  private static final double NEGLIGIBLE = 1e-10;

  /** Returns the exact values for exponential delays of mean 1. */
  public static Horizon exponential(int pending) {
    double sum = 0;
    double term = 1;
    for (int i = 0; term > 0; i++) {
      sum += term;
      term *= (double) (pending - i) / pending;
    }
    return new Horizon(1.0 / pending, sum / pending);
  }

  /** Returns the values for any delay, by numerical integration. */
  public static Horizon of(Delay delay, int pending) {
    double least = delay.least();
    UnivariateFunction remaining = y -> overRemaining(delay, t -> 1, y);
    UnivariateFunction sentBeyondLeast =
        x -> overRemaining(delay, t -> delay.cdf().applyAsDouble(least + x - t), x);
    return new Horizon(
        expectedMinimum(remaining, pending, delay.mean()),
        least + expectedMinimum(sentBeyondLeast, pending, delay.mean()));
  }

  /** Returns SYNC's S_p: its cycles per unit of simulation time. */
  public double supersteps() {
    return 1 / (horizon - firstEvent);
  }

  /**
   * Integrates weight × g from 0 to the end, in two parts since g has a kink at the least delay.
   */
  private static double overRemaining(Delay delay, UnivariateFunction weight, double end) {
    UnivariateFunction integrand = t -> weight.value(t) * delay.remainingDensity(t);
    double kink = Math.min(delay.least(), end);
    return integral(integrand, 0, kink) + integral(integrand, kink, end);
  }

  private static double expectedMinimum(UnivariateFunction cdf, int count, double scale) {
    UnivariateFunction survival = x -> Math.pow(1 - cdf.value(x), count);
    double end = scale / count;
    while (survival.value(end) > NEGLIGIBLE && end < scale / NEGLIGIBLE) {
      end *= 2;
    }
    return integral(survival, 0, end);
  }

  private static double integral(UnivariateFunction function, double from, double to) {
    double half = (to - from) / 2;
    return half * RULE.integrate(x -> function.value(from + half * (x + 1)));
  }
}
