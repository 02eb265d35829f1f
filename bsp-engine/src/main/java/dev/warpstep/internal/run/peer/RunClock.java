package dev.warpstep.internal.run.peer;

import dev.warpstep.Progress;

/** Times one peer's simulation, and says when to report progress, to save, and to stop. */
final class RunClock {
  private static final long REPORT_NANOS = 200_000_000;

  private final Plan plan;
  private final double checkpointNanos;
  private boolean running;
  private long began = System.nanoTime();
  private long lastReport = began;
  private long lastCheckpoint = began;

  RunClock(Plan plan) {
    this.plan = plan;
    Leg leg = plan.leg();
    checkpointNanos = leg == null ? Double.POSITIVE_INFINITY : leg.checkpointSeconds() * 1e9;
  }

  /** Starts the clock, once the LPs have started or been restored. Later calls do nothing. */
  void begin() {
    began = running ? began : System.nanoTime();
    running = true;
  }

  double seconds() {
    return (System.nanoTime() - began) / 1e9;
  }

  void reportIfDue(long nanos, double time, long committed) {
    if (nanos - lastReport >= REPORT_NANOS) {
      lastReport = nanos;
      plan.listener().accept(new Progress(time, plan.run().end(), committed, seconds()));
    }
  }

  boolean stopWanted() {
    return plan.stopCondition().getAsBoolean();
  }

  boolean checkpointDue(long nanos) {
    return nanos - lastCheckpoint >= checkpointNanos;
  }

  /**
   * Counts the period from the end of a checkpoint, so that slow ones cannot crowd out the work.
   */
  void checkpointTaken() {
    lastCheckpoint = System.nanoTime();
  }
}
