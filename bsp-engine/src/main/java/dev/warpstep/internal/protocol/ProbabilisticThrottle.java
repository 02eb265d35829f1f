package dev.warpstep.internal.protocol;

import dev.warpstep.internal.model.random.SplitMixStream;

/**
 * Ferscha's adaptive throttle. It forecasts the time of the earliest event that the next barrier
 * will bring, by exponential smoothing. The further an event lies beyond that forecast, measured in
 * the forecast's own error, the less likely it is to be processed now.
 */
final class ProbabilisticThrottle {
  private static final double SMOOTHING = 0.1;

  private final SplitMixStream random = new SplitMixStream();
  private double lastGvt;
  private double lead = Double.NaN;
  private double error;

  ProbabilisticThrottle(int peer) {
    random.restore(SplitMixStream.initialState(0, peer));
  }

  /** Returns how far beyond GVT to run, given the earliest arrival, which is infinite for none. */
  double window(double gvt, double earliestArrival) {
    double seen = earliestArrival - lastGvt;
    if (Double.isFinite(seen)) {
      lead = Double.isNaN(lead) ? seen : lead;
      error += SMOOTHING * (Math.abs(seen - lead) - error);
      lead += SMOOTHING * (seen - lead);
    }
    lastGvt = gvt;
    if (Double.isNaN(lead)) {
      return Double.POSITIVE_INFINITY;
    }
    // One logistic draw gives every event of the superstep its probability.
    double chance = Math.max(Double.MIN_NORMAL, random.nextDouble());
    return Math.max(0, lead + error * StrictMath.log((1 - chance) / chance));
  }
}
