package dev.warpstep.internal.kernel.statistics;

import dev.warpstep.internal.kernel.statistics.histogram.Histogram;
import java.util.List;

/**
 * What is known of a tally's values, beyond their mean.
 *
 * @param minimum the least, or NaN
 * @param maximum the greatest, or NaN
 * @param whole all of them, if the tally keeps quantiles
 * @param parts the same by nearly independent parts: sections of a run, or replications
 */
public record TallyValues(double minimum, double maximum, Histogram whole, List<Histogram> parts) {
  /** Those of a statistic that is no tally. */
  public static final TallyValues NONE =
      new TallyValues(Double.NaN, Double.NaN, Histogram.pooled(List.of()), List.of());

  /** Returns a value, or the extreme that rounding or a bucket has put it beyond. */
  public double within(double value) {
    // A comparison with an unknown extreme is false.
    double raised = value < minimum ? minimum : value;
    return raised > maximum ? maximum : raised;
  }
}
