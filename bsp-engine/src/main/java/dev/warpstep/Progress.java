package dev.warpstep;

/**
 * How far a run has come.
 *
 * @param time the simulation time before which all events have committed (GVT)
 * @param end the time at which the run will stop; infinite if it runs until no event is left
 * @param committedEvents the events committed so far
 * @param seconds wall time since the first superstep
 * @param resumable whether the run has a checkpoint to go on from, should it be killed now
 */
public record Progress(
    double time, double end, long committedEvents, double seconds, boolean resumable) {
  /** Describes a run that has no checkpoint. */
  public Progress(double time, double end, long committedEvents, double seconds) {
    this(time, end, committedEvents, seconds, false);
  }
}
