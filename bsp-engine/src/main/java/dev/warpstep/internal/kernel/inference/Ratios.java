package dev.warpstep.internal.kernel.inference;

import dev.warpstep.Doubt;
import dev.warpstep.Metric;
import dev.warpstep.internal.kernel.statistics.TimeSpans;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import org.apache.commons.statistics.distribution.TDistribution;

/**
 * Estimates a mean as a ratio of sums over independent samples: of values to their count, or of
 * amounts or areas to time. The 95% interval is the classical one for a ratio (Law, Simulation
 * Modeling and Analysis, chapter 9), which for equal sizes is Student's for a plain mean.
 */
public final class Ratios {
  private static final int FEWEST_SAMPLES = 2;

  /** A model may have many thousands of metrics, all with one number of samples. */
  private static final Map<Integer, Double> STUDENT_T =
      Collections.synchronizedMap(new HashMap<>());

  private Ratios() {}

  /**
   * Returns the ratio with its interval. Both are NaN without enough samples that observed
   * something.
   */
  public static Metric estimate(double[] amounts, double[] sizes) {
    return new Metric(mean(amounts, sizes), halfWidth(amounts, sizes), Map.of());
  }

  /** Does likewise for sums of values and their numbers, and tells how many there are in all. */
  public static Metric ofTally(double[] sums, double[] counts) {
    return new Metric(
        mean(sums, counts),
        halfWidth(sums, counts),
        Doubt.NONE,
        false,
        TimeSpans.sum(counts),
        Double.NaN,
        Double.NaN,
        Double.NaN,
        Map.of(),
        Map.of(),
        Map.of());
  }

  /**
   * Returns t for that many samples, to six decimals, since the last bits may differ between JVMs.
   */
  public static double studentT(int samples) {
    return samples < FEWEST_SAMPLES
        ? Double.NaN
        : STUDENT_T.computeIfAbsent(
            samples,
            count ->
                Math.rint(TDistribution.of(count - 1).inverseCumulativeProbability(0.975) * 1e6)
                    / 1e6);
  }

  static double mean(TimeSpans spans) {
    return mean(spans.amounts(), spans.sizes());
  }

  public static double halfWidth(TimeSpans spans) {
    return halfWidth(spans.amounts(), spans.sizes());
  }

  /** Returns by how much each span's amount exceeds what the mean of all would give it. */
  static double[] residuals(TimeSpans spans) {
    double mean = mean(spans);
    double[] residuals = new double[spans.count()];
    for (int span = 0; span < residuals.length; span++) {
      residuals[span] = spans.amounts()[span] - mean * spans.sizes()[span];
    }
    return residuals;
  }

  static double squares(double[] residuals) {
    double squares = 0;
    for (double residual : residuals) {
      squares += residual * residual;
    }
    return squares;
  }

  static double skewness(double[] residuals) {
    double variance = squares(residuals) / residuals.length;
    double cubes = 0;
    for (double residual : residuals) {
      cubes += residual * (residual * residual);
    }
    return cubes / residuals.length / (variance * Math.sqrt(variance));
  }

  private static double mean(double[] amounts, double[] sizes) {
    double size = TimeSpans.sum(sizes);
    return size > 0 ? TimeSpans.sum(amounts) / size : Double.NaN;
  }

  private static double halfWidth(double[] amounts, double[] sizes) {
    int samples = amounts.length;
    double size = TimeSpans.sum(sizes);
    double mean = TimeSpans.sum(amounts) / size;
    double squares = 0;
    int observing = 0;
    for (int sample = 0; sample < samples; sample++) {
      double residual = (amounts[sample] - mean * sizes[sample]) / size;
      squares += residual * residual;
      observing += sizes[sample] > 0 ? 1 : 0;
    }
    return observing < FEWEST_SAMPLES
        ? Double.NaN
        : studentT(samples) * Math.sqrt(squares * samples / (samples - 1));
  }
}
