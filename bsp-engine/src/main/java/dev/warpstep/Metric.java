package dev.warpstep;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

/**
 * The value of one of a model's statistics.
 *
 * @param mean the total, rate, mean or time average; NaN if there was nothing to average
 * @param halfWidth half the width of the 95% confidence interval by batch means; NaN if it has none
 * @param quantiles values by probability, for tallies that keep them
 */
public record Metric(double mean, double halfWidth, Map<Double, Double> quantiles) {
  /** Copies the quantiles in order of probability. */
  public Metric {
    quantiles = Collections.unmodifiableMap(new TreeMap<>(quantiles));
  }
}
