package dev.warpstep.internal.kernel.statistics;

import com.google.common.primitives.Doubles;
import dev.warpstep.internal.model.access.StatisticKind;
import java.util.Arrays;
import java.util.List;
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

  /** Adds up the spans of several runs, one by one. */
  public static TimeSpans total(List<TimeSpans> runs) {
    int count = runs.get(0).count();
    TimeSpans total = new TimeSpans(new double[count], new double[count]);
    for (TimeSpans run : runs) {
      for (int span = 0; span < count; span++) {
        total.amounts[span] += run.amounts[span];
        total.sizes[span] += run.sizes[span];
      }
    }
    return total;
  }

  /** Puts the spans of several runs in a row. */
  public static TimeSpans joined(List<TimeSpans> runs) {
    return new TimeSpans(
        Doubles.concat(runs.stream().map(TimeSpans::amounts).toArray(double[][]::new)),
        Doubles.concat(runs.stream().map(TimeSpans::sizes).toArray(double[][]::new)));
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

  /** Returns the spans from one up to another, which is left out. */
  public TimeSpans range(int from, int to) {
    return new TimeSpans(
        Arrays.copyOfRange(amounts, from, to), Arrays.copyOfRange(sizes, from, to));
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
