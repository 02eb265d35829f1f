package dev.warpstep.model;

import java.util.function.Supplier;

/** Averages observations, such as waiting times. */
public interface Tally {
  /** Records one finite value. */
  void observe(Lp lp, double value);

  /**
   * Tells, from a finish handler, of values that were still growing when the run ended, such as the
   * waits of the jobs in a line. If leaving them out distorts the mean, the metric is doubtful.
   *
   * @param count how many there are at this LP
   * @param total the sum of what they have grown to
   * @param description gives a clause for the warning, such as "jobs 4 and 7 wait for the saw"
   */
  default void unfinished(Lp lp, int count, double total, Supplier<String> description) {}
}
