package dev.warpstep.internal.kernel.inference;

import dev.warpstep.Doubt;
import dev.warpstep.internal.kernel.statistics.TimeSpans;
import org.apache.commons.statistics.distribution.NormalDistribution;

/**
 * Judges intervals by batch means, which hold only if the batches are nearly independent and alike.
 *
 * <p>The correlation of neighbouring slices tells how many independent samples a run is worth. If
 * it is worth few, its interval is in doubt. If it is worth more but the slices are still
 * correlated, the batches are joined in pairs, and the interval allows for their skewness and for
 * the correlation that is left.
 */
final class BatchMeans {
  /** A run that is worth fewer independent samples misses too often, whatever its interval. */
  private static final double FEWEST_SAMPLES = 25;

  /**
   * Batch means underrate the variance by a share that falls as one over the samples. At this many
   * the interval is doubled.
   */
  private static final double DOUBLING_SAMPLES = 20;

  /** The length to advise has a margin, since a short run underrates its correlation. */
  private static final double AMPLE_SAMPLES = 500;

  static final double LEAST_LENGTHENING = 4;

  /** Fewer batches are not judged. */
  static final int FEWEST_BATCHES = 6;

  /** How often any of a sound run's metrics may seem correlated by chance, or to have a trend. */
  private static final double CHANCE_OF_CORRELATION = 0.02;

  private static final double CHANCE_OF_TREND = 0.005;

  /** The standard normal's 99% quantile. */
  private static final double NOTICEABLE = 2.326;

  /** The first term of the Edgeworth expansion for t, (2z² + 1) / 6, as a share of z. */
  private static final double WIDENING_PER_SKEWNESS = 0.74;

  /**
   * Without random numbers, batches differ by where they cut a cycle, unless they differ this much.
   */
  private static final double CYCLIC = 0.1;

  /** Slices that are this correlated cut no short cycle, so a far smaller difference is a drift. */
  private static final double SMOOTH = 0.9;

  private static final double SMOOTH_CYCLIC = 0.005;

  /**
   * An interval.
   *
   * @param lengthening how many times as long the run should be, if there is a doubt
   */
  record Verdict(double halfWidth, Doubt doubt, double lengthening) {
    static Verdict sound(double halfWidth) {
      return new Verdict(halfWidth, Doubt.NONE, 1);
    }
  }

  private final boolean random;
  private final boolean drained;
  private final double correlationBound;

  private final Thresholds trend;

  /**
   * Takes how many metrics will be judged, whether the run drew any random number, and whether it
   * ran out of events.
   */
  BatchMeans(int metrics, boolean random, boolean drained) {
    this.drained = drained;
    trend = new Thresholds(CHANCE_OF_TREND, metrics);
    this.random = random;
    correlationBound =
        rounded(
            NormalDistribution.of(0, 1)
                .inverseSurvivalProbability(CHANCE_OF_CORRELATION / metrics));
  }

  Verdict judge(TimeSpans batches, TimeSpans slicesOfBatches, double rounding) {
    double halfWidth = Ratios.halfWidth(batches);
    double[] slices = Ratios.residuals(slicesOfBatches);
    if (batches.count() < FEWEST_BATCHES
        || !(halfWidth
            > (random ? rounding : cyclicShare(slices) * Math.abs(Ratios.mean(batches))))) {
      return Verdict.sound(halfWidth);
    }
    double[] residuals = Ratios.residuals(batches);
    double correlation = random ? correlation(slices) : 0;
    double score = correlation * Math.sqrt(slices.length);
    double samples = slices.length * (1 - correlation) / (1 + correlation);
    if (score > NOTICEABLE) {
      double paired = Ratios.halfWidth(batches.inPairs());
      halfWidth = (paired > halfWidth ? paired : halfWidth) * widening(slices, samples);
    }
    boolean correlated = score > correlationBound && samples < FEWEST_SAMPLES;
    double lengthening =
        Math.max(LEAST_LENGTHENING, correlated ? AMPLE_SAMPLES / Math.max(1, samples) : 0);
    if ((drained && random) || hasTrend(residuals)) {
      return new Verdict(halfWidth, drained ? Doubt.DRAINED : Doubt.UNSETTLED, lengthening);
    }
    return correlated
        ? new Verdict(halfWidth, Doubt.SHORT_RUN, lengthening)
        : Verdict.sound(halfWidth);
  }

  private static double cyclicShare(double[] slices) {
    return correlation(slices) > SMOOTH ? SMOOTH_CYCLIC : CYCLIC;
  }

  private static double widening(double[] slices, double samples) {
    double forSkewness =
        WIDENING_PER_SKEWNESS * Math.abs(Ratios.skewness(slices)) / Math.sqrt(samples);
    return (1 + Math.min(1, forSkewness)) * (1 + Math.min(1, DOUBLING_SAMPLES / samples));
  }

  /**
   * Von Neumann's estimate, from successive differences. Without correlation its variance is about
   * 1 / n.
   */
  private static double correlation(double[] residuals) {
    double differences = 0;
    for (int index = 1; index < residuals.length; index++) {
      differences += square(residuals[index] - residuals[index - 1]);
    }
    return 1 - differences / 2 / Ratios.squares(residuals);
  }

  /** Student's test of the slope of a straight line through the batches. */
  private boolean hasTrend(double[] residuals) {
    int count = residuals.length;
    double moment = 0;
    for (int index = 0; index < count; index++) {
      moment += (index - (count - 1) / 2.0) * residuals[index];
    }
    double explained = 12 * square(moment) / (count * (square(count) - 1));
    return explained * (count - 2)
        > square(trend.ofT(count - 2)) * (Ratios.squares(residuals) - explained);
  }

  private static double square(double value) {
    return value * value;
  }

  /** The last bits of a quantile may differ between JVMs. */
  private static double rounded(double bound) {
    return Math.rint(bound * 1e4) / 1e4;
  }
}
