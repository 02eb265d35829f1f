package dev.warpstep;

/** Why a metric's mean or interval cannot be trusted. A warning in the result says more. */
public enum Doubt {
  /** Nothing was found against it. */
  NONE,
  /** The run is worth too few independent samples. */
  SHORT_RUN,
  /** It still changes over the run, so the start or the end time shows in the mean. */
  UNSETTLED,
  /** It keeps growing up to the end of the run, as in a queue with more work than it can do. */
  GROWTH,
  /** A few rare, large values make up most of its variance. */
  HEAVY_TAIL,
  /** The mean leaves out jobs that had not finished when the run ended. */
  UNFINISHED,
  /** The model ran out of events long before the end time. */
  DRAINED
}
