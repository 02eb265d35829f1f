package dev.warpstep.analysis;

/**
 * How far an estimation has come.
 *
 * @param replications the replications, or other pieces of work, that have finished
 * @param share the part of all work that is done; with a precision it is a forecast, and can fall
 * @param seconds the wall time so far
 * @param secondsLeft the wall time that the rest would take at the same pace
 * @param resumable whether finished work is stored, to go on from should the process be killed now
 */
public record EstimationProgress(
    long replications, double share, double seconds, double secondsLeft, boolean resumable) {
  /** Describes an estimation that has stored nothing. */
  public EstimationProgress(long replications, double share, double seconds, double secondsLeft) {
    this(replications, share, seconds, secondsLeft, false);
  }
}
