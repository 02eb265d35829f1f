package dev.warpstep.internal.kernel.inference;

import com.google.common.primitives.Doubles;
import org.apache.commons.statistics.distribution.TDistribution;

/** The bounds of tests that share a chance of a false alarm among all of a model's metrics. */
final class Thresholds {
  /** Student's distribution is as good as normal from here on. */
  private static final int MOST_FREEDOM = 1000;

  private final double chancePerMetric;
  private final double[] byFreedom = new double[MOST_FREEDOM + 1];

  Thresholds(double chance, int metrics) {
    chancePerMetric = chance / Math.max(1, metrics);
  }

  /**
   * Returns the size that Student's t exceeds by that chance. It is rounded, since the last bits
   * may differ between JVMs.
   */
  double ofT(double degreesOfFreedom) {
    int freedom = (int) Doubles.constrainToRange(degreesOfFreedom, 1, MOST_FREEDOM);
    if (byFreedom[freedom] == 0) {
      double bound = TDistribution.of(freedom).inverseSurvivalProbability(chancePerMetric / 2);
      byFreedom[freedom] = Math.rint(bound * 1e4) / 1e4;
    }
    return byFreedom[freedom];
  }

  double ofNormal() {
    return ofT(MOST_FREEDOM);
  }
}
