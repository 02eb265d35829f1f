package dev.warpstep.internal.kernel.inference;

import dev.warpstep.InvalidInputException;
import dev.warpstep.Metric;
import dev.warpstep.internal.base.text.Numbers;
import java.util.stream.Stream;

/** How far intervals are from a precision, for runs and estimates alike. */
public final class Narrowness {
  private Narrowness() {}

  /** Refuses a precision that is no share of a mean. */
  public static double requireShare(double share) {
    if (!(share > 0 && share < 1)) {
      throw new InvalidInputException(
          "The precision must be a share between 0 and 1, such as 0.01 for 1%, not "
              + Numbers.exact(share)
              + ".");
    }
    return share;
  }

  /** Returns the refusal of a precision that names no metric. */
  public static InvalidInputException lackingMetric() {
    return new InvalidInputException("A precision needs the name of a metric that must reach it.");
  }

  /**
   * Returns by what factor the work must grow for all the intervals to be that narrow; 1 or less if
   * they are. One that is missing, has no width or lies around 0 counts as endlessly wide.
   *
   * @param runs how many the metrics are made of
   */
  public static double growthFor(double share, Stream<Metric> metrics, int runs) {
    return metrics.mapToDouble(metric -> growthFor(share, metric, runs)).max().orElse(0);
  }

  /**
   * A value that never varied is precise once another would be rare enough. That does not hold for
   * a level, which might yet differ for any length of time.
   */
  private static double growthFor(double share, Metric metric, int runs) {
    if (metric.constant() && metric.mean() != 0 && Double.isNaN(metric.last())) {
      return RareEvents.chanceOfUnseen(runs * (metric.count() > 0 ? metric.count() : 1)) / share;
    }
    double excess = metric.halfWidth() / Math.abs(metric.mean()) / share;
    return excess > 0 ? excess * excess : Double.POSITIVE_INFINITY;
  }
}
