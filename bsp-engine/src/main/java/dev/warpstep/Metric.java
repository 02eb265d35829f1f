package dev.warpstep;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

/**
 * The value of one of a model's statistics. A figure that does not apply, or is unknown, is NaN.
 *
 * @param mean the total, rate, mean or time average; NaN if there was nothing to average
 * @param halfWidth half the width of the 95% confidence interval
 * @param doubt why its mean or its intervals cannot be trusted, if they cannot
 * @param constant whether it never varied. It then has no interval, unless it is a share of 0 or 1,
 *     or a count or rate of 0.
 * @param count how many values a tally had; in an estimate by replications, the mean for one
 * @param minimum a tally's least value
 * @param maximum a tally's greatest value
 * @param last a level's value at the end; in an estimate, the mean of those
 * @param quantiles values by probability, for tallies that keep them
 * @param quantileIntervals the 95% confidence interval of each quantile that has one
 * @param distribution for those tallies, the share of the values at or below some evenly spaced
 *     ones
 */
public record Metric(
    double mean,
    double halfWidth,
    Doubt doubt,
    boolean constant,
    double count,
    double minimum,
    double maximum,
    double last,
    Map<Double, Double> quantiles,
    Map<Double, Interval> quantileIntervals,
    Map<Double, Double> distribution) {
  /** Copies the maps in order of their keys. */
  public Metric {
    quantiles = sorted(quantiles);
    quantileIntervals = sorted(quantileIntervals);
    distribution = sorted(distribution);
  }

  /** Describes a metric of which nothing else is known. */
  public Metric(double mean, double halfWidth, Map<Double, Double> quantiles) {
    this(
        mean,
        halfWidth,
        Doubt.NONE,
        false,
        Double.NaN,
        Double.NaN,
        Double.NaN,
        Double.NaN,
        quantiles,
        Map.of(),
        Map.of());
  }

  /** Returns whether there is a {@link #doubt}. */
  public boolean doubtful() {
    return doubt != Doubt.NONE;
  }

  /** Returns the same figures with another doubt. */
  public Metric withDoubt(Doubt reason) {
    return new Metric(
        mean,
        halfWidth,
        reason,
        constant,
        count,
        minimum,
        maximum,
        last,
        quantiles,
        quantileIntervals,
        distribution);
  }

  /** Returns the same figures with another interval, as of a metric that has varied. */
  public Metric withHalfWidth(double width) {
    return new Metric(
        mean,
        width,
        doubt,
        false,
        count,
        minimum,
        maximum,
        last,
        quantiles,
        quantileIntervals,
        distribution);
  }

  /** A confidence interval. A side on which the values prove no bound is infinite. */
  public record Interval(double low, double high) {}

  private static <V> Map<Double, V> sorted(Map<Double, V> map) {
    return map.isEmpty() ? Map.of() : Collections.unmodifiableMap(new TreeMap<>(map));
  }
}
