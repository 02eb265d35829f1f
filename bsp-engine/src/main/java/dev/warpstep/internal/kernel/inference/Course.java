package dev.warpstep.internal.kernel.inference;

import com.google.common.math.StatsAccumulator;
import com.google.common.primitives.Doubles;
import dev.warpstep.internal.kernel.statistics.TimeSpans;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * How one metric moves over equal steps of time, in one run or in the mean of several replications.
 * The later half of the steps stands for its steady state, and gives the size and the correlation
 * of its noise. That is how the replications differ or, in a single run, how the steps do.
 */
public final class Course {
  /** Fewer steps show nothing. */
  public static final int FEWEST_STEPS = 8;

  private static final int QUARTERS = 4;

  /**
   * Growth adds at least this share of the last quarter's mean, and some of that in each quarter.
   */
  private static final double LEAST_RISE = 0.25;

  private static final double LEAST_SHARE_OF_RISE = 0.1;

  /**
   * The rise over the last two quarters, in units of that over the first. It is 2 for an overloaded
   * queue, 1.2 for one at a load of exactly 1, and falls to 0 for one that settles.
   */
  private static final double SUSTAINED_RISE = 1.1;

  /** Replications that are all alike differ from step to step by where those cut a cycle. */
  private static final double CYCLIC = 1e-3;

  private final int steps;
  private final int half;
  private final double rounding;
  private final int samples;

  /** By how much each step's mean exceeds that of the later half. */
  private final double[] deviations;

  /** Each step's variance in one replication. */
  private final double[] variances;

  private final double[] quarterMeans = new double[QUARTERS];
  private final double laterVariance;
  private final double correlation;
  private final double riseScore;

  /** Takes a metric's steps in each replication, and the time at which they end. */
  public Course(List<TimeSpans> replications, double endTime) {
    TimeSpans pooled = TimeSpans.total(replications);
    steps = pooled.count();
    half = steps / 2;
    TimeSpans later = pooled.range(half, steps);
    double level = Ratios.mean(later);
    double least = Rounding.of(level, endTime);
    double size = TimeSpans.sum(later.sizes()) / later.count();
    double[] levels = new double[steps];
    Arrays.fill(levels, level);
    deviations = residuals(pooled, levels, size);
    Arrays.setAll(quarterMeans, quarter -> Ratios.mean(quarterOf(pooled, quarter)));

    double[] means = pooled.means();
    List<double[]> own =
        replications.stream()
            .map(each -> residuals(each, means, size / replications.size()))
            .toList();
    boolean differ =
        own.size() > 1
            && own.stream()
                .flatMapToDouble(Arrays::stream)
                .anyMatch(each -> Math.abs(each) > least);
    rounding = differ || own.size() == 1 ? least : CYCLIC * Math.abs(level);
    List<double[]> noise = differ ? own : List.of(deviations);
    samples = noise.size();
    variances = new double[steps];
    Arrays.setAll(
        variances, step -> differ ? products(noise, step, step + 1, 0) / (samples - 1) : 0);
    double squares = products(noise, half, steps, 0);
    laterVariance = squares / (differ ? (samples - 1.0) * later.count() : later.count() - 1);
    double neighbours = products(noise, half, steps - 1, 1) * later.count() / (later.count() - 1);
    correlation = squares > 0 ? Doubles.constrainToRange(neighbours / squares, 0, 1) : 0;
    riseScore = differ ? (quarterMeans[3] - quarterMeans[1]) / errorOfRise(noise) : Double.NaN;
  }

  /** A step with no observation deviates by nothing. */
  private static double[] residuals(TimeSpans spans, double[] means, double usualSize) {
    double[] residuals = new double[spans.count()];
    for (int step = 0; step < residuals.length; step++) {
      double size = spans.sizes()[step];
      residuals[step] =
          size > 0 && usualSize > 0 ? (spans.amounts()[step] - means[step] * size) / usualSize : 0;
    }
    return residuals;
  }

  private TimeSpans quarterOf(TimeSpans spans, int quarter) {
    return spans.range(quarter * steps / QUARTERS, (quarter + 1) * steps / QUARTERS);
  }

  private static double products(List<double[]> noise, int from, int to, int lag) {
    double sum = 0;
    for (double[] each : noise) {
      for (int step = from; step < to; step++) {
        sum += each[step] * each[step + lag];
      }
    }
    return sum;
  }

  private double errorOfRise(List<double[]> noise) {
    StatsAccumulator rises = new StatsAccumulator();
    for (double[] each : noise) {
      rises.add(meanOf(each, 3 * steps / QUARTERS, steps) - meanOf(each, steps / QUARTERS, half));
    }
    return rises.sampleStandardDeviation() / Math.sqrt(samples);
  }

  private static double meanOf(double[] values, int from, int to) {
    return TimeSpans.sum(Arrays.copyOfRange(values, from, to)) / (to - from);
  }

  int steps() {
    return steps;
  }

  /** Returns the mean deviation of some steps. */
  double deviation(int from, int to) {
    return meanOf(deviations, from, to);
  }

  /**
   * Returns the standard error of that. A step's own variance counts where it is greater, or one
   * rare event would pass for a transient.
   */
  double errorOfDeviation(int from, int to) {
    double own = Math.max(laterVariance, meanOf(variances, from, to)) * varianceShare(to - from);
    return rounding + Math.sqrt((own + laterVariance * varianceShare(steps - half)) / samples);
  }

  /**
   * Returns the standard error of a mean over so many steps, with so many times the replications.
   */
  double errorOfMean(int kept, double growth) {
    return rounding + Math.sqrt(laterVariance * varianceShare(kept) / (samples * growth));
  }

  /** Returns the variance of a mean of so many steps, as a share of one step's. */
  private double varianceShare(int count) {
    return Math.min(1, (1 + correlation) / (1 - correlation) / count);
  }

  /** Returns the degrees of freedom of those errors. */
  double freedom() {
    double independentSteps = 1 / varianceShare(steps - half);
    return samples > 1 ? (samples - 1) * independentSteps : independentSteps - 1;
  }

  /** Returns what share of a deviation is left after one step, if the noise clearly shows that. */
  double persistence(Thresholds thresholds) {
    double score = correlation * Math.sqrt(Math.max(1, samples - 1) * (steps - half - 1.0));
    return score > thresholds.ofNormal() ? correlation : 0;
  }

  /** Returns whether it rises throughout with no sign of levelling off, be that by chance. */
  public boolean looksUnbounded() {
    double rise = quarterMeans[3] - quarterMeans[0];
    return rise > LEAST_RISE * Math.abs(quarterMeans[3])
        && IntStream.range(1, QUARTERS)
            .allMatch(
                each -> quarterMeans[each] - quarterMeans[each - 1] > LEAST_SHARE_OF_RISE * rise)
        && quarterMeans[3] - quarterMeans[1] > SUSTAINED_RISE * (quarterMeans[1] - quarterMeans[0]);
  }

  /** Returns whether it looks so, and the replications agree on the rise. */
  boolean isUnbounded(Thresholds thresholds) {
    return looksUnbounded() && (samples == 1 || riseScore > thresholds.ofT(samples - 1));
  }
}
