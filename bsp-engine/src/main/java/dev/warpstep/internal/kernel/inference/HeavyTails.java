package dev.warpstep.internal.kernel.inference;

import com.google.common.collect.Iterables;
import dev.warpstep.Doubt;
import dev.warpstep.Metric;
import dev.warpstep.internal.kernel.statistics.TimeSpans;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Finds metrics whose variance rests on a few rare, large values. Their intervals are too narrow
 * and too low in most runs, since most runs lack the very largest values.
 *
 * <p>The sign is a skewed mean. A short run of any queue has one too, so a tally's greatest value
 * must also lie further out than a light tail would put it. A level or a rate keeps no extremes,
 * and is doubted only beside such a tally.
 */
public final class HeavyTails {
  private static final int FEWEST_STEPS = 64;
  private static final int STEPS_PER_EMPTY_ONE = 50;

  /** The skewness of a mean from which its interval is at risk, in a model with one metric. */
  private static final double SKEWED = 0.125;

  /** A greatest value this many times the usual one is out of an exponential tail's reach. */
  private static final double FAR_OUT = 50;

  /** A light tail's mean has a skewness of 2 to 4 times its relative error. */
  private static final double SKEWNESS_PER_ERROR = 7;

  private static final double MODEST_SKEWNESS_PER_ERROR = 5;

  private final double skewed;
  private final List<String> tallies = new ArrayList<>();
  private final List<String> others = new ArrayList<>();

  /** The more metrics there are, the more skewed one must be. */
  public HeavyTails(int metrics) {
    skewed = SKEWED * (1 + StrictMath.log10(Math.max(1, metrics)) / 4);
  }

  /** Looks at a metric's steps in each replication. */
  public void examine(String name, Metric metric, List<TimeSpans> replications) {
    TimeSpans steps = TimeSpans.joined(replications);
    if (steps.count() < FEWEST_STEPS || metric.constant()) {
      return;
    }
    double[] residuals = Ratios.residuals(steps);
    double skewness = Ratios.skewness(residuals) / Math.sqrt(residuals.length);
    if (!(Math.abs(skewness) > skewed)) {
      return;
    } else if (Double.isNaN(metric.count())) {
      others.add(name);
      return;
    }
    double near = skewness > 0 ? metric.minimum() : metric.maximum();
    double far = skewness > 0 ? metric.maximum() : metric.minimum();
    double[] distances =
        Arrays.stream(steps.means())
            .filter(Double::isFinite)
            .map(mean -> Math.abs(mean - near))
            .sorted()
            .toArray();
    double error = Math.sqrt(Ratios.squares(residuals)) / TimeSpans.sum(steps.sizes());
    double reach = Math.abs(far - near) / distances[distances.length / 2];
    // Where whole steps have nothing but the nearest value, the others are rare events and no tail.
    boolean areRare = distances[distances.length / STEPS_PER_EMPTY_ONE] <= Rounding.of(near, 0);
    if (!areRare
        && isBeyondLightTail(Math.abs(skewness), error / Math.abs(metric.mean() - near), reach)) {
      tallies.add(name);
    }
  }

  /** The further out the greatest value lies, the less skewness it takes. */
  private boolean isBeyondLightTail(double skewness, double relativeError, double reach) {
    return reach > 2 * FAR_OUT
        ? skewness > Math.min(2 * skewed, MODEST_SKEWNESS_PER_ERROR * relativeError)
        : reach > FAR_OUT && skewness > SKEWNESS_PER_ERROR * relativeError;
  }

  /**
   * Returns the metrics that were examined, with that doubt on those that have a heavy tail and no
   * other.
   */
  public Map<String, Metric> markIn(Map<String, Metric> metrics) {
    Map<String, Metric> marked = new HashMap<>(metrics);
    for (String name : tallies.isEmpty() ? List.<String>of() : Iterables.concat(tallies, others)) {
      marked.computeIfPresent(
          name, (same, metric) -> metric.doubtful() ? metric : metric.withDoubt(Doubt.HEAVY_TAIL));
    }
    return marked;
  }
}
