package dev.warpstep;

import java.util.List;

/**
 * How precise a run must become.
 *
 * @param share the widest half-width allowed, as a share of its mean
 * @param metrics the metrics that must reach it
 * @param maxEnd the end time at which the run gives up
 */
public record Precision(double share, List<String> metrics, double maxEnd) {
  /** Copies the names. */
  public Precision {
    metrics = List.copyOf(metrics);
  }
}
