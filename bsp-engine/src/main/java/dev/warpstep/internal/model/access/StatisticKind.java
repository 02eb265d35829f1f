package dev.warpstep.internal.model.access;

/** What a statistic reports. */
public enum StatisticKind {
  /** The total of the values. */
  COUNTER,
  /** The total of the values per unit of time. */
  RATE,
  /** The mean of the values. */
  TALLY,
  /** The mean and some quantiles of the values. */
  QUANTILE_TALLY,
  /** The time average of a level, of which the values are the changes. */
  LEVEL,
  /** A level that is the share of some servers in use. */
  UTILIZATION;

  /** Returns whether the values are changes. */
  public boolean isLevel() {
    return this == LEVEL || this == UTILIZATION;
  }

  /** Returns whether the mean is one over observations, and not over time. */
  public boolean isTally() {
    return this == TALLY || this == QUANTILE_TALLY;
  }
}
