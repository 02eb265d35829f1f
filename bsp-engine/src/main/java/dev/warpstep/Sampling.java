package dev.warpstep;

import java.util.List;

/**
 * What a run records over time.
 *
 * @param period the length of a window, unless the series would be too large
 * @param metrics the metrics to record; empty for all
 */
public record Sampling(double period, List<String> metrics) {
  /** Copies the names. */
  public Sampling {
    metrics = List.copyOf(metrics);
  }
}
