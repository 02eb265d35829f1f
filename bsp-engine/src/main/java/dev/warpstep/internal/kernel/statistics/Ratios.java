package dev.warpstep.internal.kernel.statistics;

import org.apache.commons.statistics.distribution.TDistribution;

/**
 * Estimates a mean as a ratio of sums over independent samples: of values to their count, or of
 * amounts or areas to time. The 95% interval is the classical one for a ratio (Law, Simulation
 * Modeling and Analysis, chapter 9), which for equal sizes is Student's for a plain mean.
 */
public final class Ratios {
  private static final int FEWEST_SAMPLES = 2;

  private Ratios() {}

  /**
   * Returns t for that many samples, to six decimals, since the last bits may differ between JVMs.
   */
  public static double studentT(int samples) {
    if (samples < FEWEST_SAMPLES) {
      return Double.NaN;
    }
    double quantile = TDistribution.of(samples - 1).inverseCumulativeProbability(0.975);
    return Math.rint(quantile * 1e6) / 1e6;
  }

  /** Returns the ratio over the first samples, or NaN if they observed nothing. */
  public static double mean(double[] amounts, double[] sizes, int samples) {
    double size = sum(sizes, samples);
    return size > 0 ? sum(amounts, samples) / size : Double.NaN;
  }

  /** Returns the half-width over the first samples, or NaN unless two observed something. */
  public static double halfWidth(double[] amounts, double[] sizes, int samples, double studentT) {
    double size = sum(sizes, samples);
    double mean = mean(amounts, sizes, samples);
    double squares = 0;
    int observing = 0;
    for (int sample = 0; sample < samples; sample++) {
      double residual = (amounts[sample] - mean * sizes[sample]) / size;
      squares += residual * residual;
      observing += sizes[sample] > 0 ? 1 : 0;
    }
    return observing < FEWEST_SAMPLES
        ? Double.NaN
        : studentT * Math.sqrt(squares * samples / (samples - 1));
  }

  /** Adds from left to right, which a stream's sum does not promise. */
  static double sum(double[] terms, int count) {
    double sum = 0;
    for (int i = 0; i < count; i++) {
      sum += terms[i];
    }
    return sum;
  }
}
