package dev.warpstep.analysis.internal.supersteps.theory;

import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * The paper's experiment on ASYNC's time advance: the mean order statistics of N values Z = X + Y,
 * with X and Y exponential of mean 1.
 */
public final class OrderStatistics {
  private final double[] means;

  /** Draws and sorts {@code instances} sets of {@code pending} values. */
  public OrderStatistics(int pending, int instances, long seed) {
    means = new double[pending];
    SplittableRandom random = new SplittableRandom(seed);
    double[] values = new double[pending];
    for (int instance = 0; instance < instances; instance++) {
      Arrays.setAll(values, i -> random.nextExponential() + random.nextExponential());
      Arrays.sort(values);
      Arrays.setAll(means, i -> means[i] + values[i] / instances);
    }
  }

  /** Returns Z_P, the mean of the P-th least value. */
  public double value(int rank) {
    return means[rank - 1];
  }

  /** Returns T_p, the mean of the least P values: a lower bound on a superstep's time advance. */
  public double timeAdvance(int peers) {
    return Arrays.stream(means, 0, peers).sum() / peers;
  }
}
