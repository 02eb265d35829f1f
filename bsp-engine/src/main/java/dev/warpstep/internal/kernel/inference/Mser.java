package dev.warpstep.internal.kernel.inference;

import com.google.common.math.StatsAccumulator;
import dev.warpstep.InvalidInputException;
import dev.warpstep.Sampling;
import dev.warpstep.internal.model.declaration.Statistic;
import java.util.List;

/**
 * White's marginal standard error rule: delete the start of a series so that the mean of the rest
 * has the least standard error. On means of five it is MSER-5.
 */
public final class Mser {
  /** The batches of MSER-5 on a series of 500 equal windows of time. */
  public static final int BATCHES = 100;

  private static final int MOST_UNNAMED = 100;

  private Mser() {}

  /**
   * Returns the series for a pilot to record: the named metrics or, if there are none, the model's
   * first.
   */
  public static Sampling pilotSampling(List<Statistic> statistics, List<String> named, double end) {
    if (end == 0 || Double.isInfinite(end)) {
      throw new InvalidInputException("An automatic warm-up needs a finite end time above 0.");
    }
    return new Sampling(
        end / BATCHES,
        named.isEmpty()
            ? statistics.stream().limit(MOST_UNNAMED).map(Statistic::name).toList()
            : named);
  }

  /** Returns how many values to delete, at most half. Those that are NaN are passed over. */
  public static int truncation(double[] series) {
    StatsAccumulator rest = new StatsAccumulator();
    int best = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int deleted = series.length - 1; deleted >= 0; deleted--) {
      if (!Double.isNaN(series[deleted])) {
        rest.add(series[deleted]);
      }
      if (deleted <= series.length / 2
          && rest.count() > 0
          && rest.populationVariance() / (double) rest.count() <= least) {
        least = rest.populationVariance() / (double) rest.count();
        best = deleted;
      }
    }
    return best;
  }
}
