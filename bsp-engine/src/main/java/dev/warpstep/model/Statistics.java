package dev.warpstep.model;

/**
 * Declares statistics, each of which becomes a metric of the result. They reflect committed events
 * only, from the warm-up time to the end time.
 */
public interface Statistics {
  /** Declares a counter that reports its total. */
  Counter counter(String name);

  /** Declares a counter that reports its total per unit of time. */
  Counter rate(String name);

  /**
   * Declares a tally that reports the mean, the number, the least and the greatest of its values.
   */
  Tally tally(String name);

  /**
   * Declares a tally that also reports the 50, 90, 95 and 99% quantiles by nearest rank, to within
   * 1%.
   */
  Tally tallyWithQuantiles(String name);

  /** Declares a level that starts at 0 and reports its time average, summed over the LPs. */
  Level level(String name);

  /**
   * Declares a level that is the share of some servers in use, from 0 to 1. Reports rank these, and
   * name the highest as the bottleneck.
   */
  Level utilization(String name);
}
