package dev.warpstep.internal.kernel.statistics;

import dev.warpstep.internal.model.access.StatisticKind;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A statistic over consecutive spans of time. Its mean over some of them is the sum of their
 * amounts divided by the sum of their sizes.
 *
 * @param amounts for each span the integral of a level, or else the sum of the values
 * @param sizes for each span the number of a tally's values, or else its duration
 */
@SuppressWarnings("ArrayRecordComponent") // TimeSpans are never compared.
public record TimeSpans(double[] amounts, double[] sizes) {
  /**
   * Makes spans of sums.
   *
   * @param initial a level's value when the first begins
   * @param weights the numbers of values; for a level, the sums of its changes times their delays
   *     from the span's start
   */
  static TimeSpans of(
      StatisticKind kind, double initial, double[] values, double[] weights, double[] durations) {
    if (!kind.isLevel()) {
      return new TimeSpans(values, kind.isTally() ? weights : durations);
    }
    double[] areas = new double[values.length];
    double level = initial;
    for (int span = 0; span < areas.length; span++) {
      level += values[span];
      areas[span] = level * durations[span] - weights[span];
    }
    return new TimeSpans(areas, durations);
  }

  public int count() {
    return amounts.length;
  }

  /** Returns each span's own mean, which is NaN if it has no size. */
  public double[] means() {
    return IntStream.range(0, count())
        .mapToDouble(span -> sizes[span] > 0 ? amounts[span] / sizes[span] : Double.NaN)
        .toArray();
  }

  public TimeSpans first(int count) {
    return new TimeSpans(Arrays.copyOf(amounts, count), Arrays.copyOf(sizes, count));
  }

  /** Joins neighbours in pairs, and leaves out an odd one at the end. */
  public TimeSpans inPairs() {
    return new TimeSpans(pairsOf(amounts), pairsOf(sizes));
  }

  private static double[] pairsOf(double[] terms) {
    double[] pairs = new double[terms.length / 2];
    Arrays.setAll(pairs, pair -> terms[2 * pair] + terms[2 * pair + 1]);
    return pairs;
  }

  /** Adds from left to right, which a stream's sum does not promise. */
  public static double sum(double[] terms) {
    double sum = 0;
    for (double term : terms) {
      sum += term;
    }
    return sum;
  }
}
