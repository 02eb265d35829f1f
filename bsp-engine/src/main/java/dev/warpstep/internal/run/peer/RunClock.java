package dev.warpstep.internal.run.peer;

import dev.warpstep.Progress;
import dev.warpstep.internal.kernel.shard.Shard;

/** Times one peer's simulation, and says when to report progress, to save, and to stop. */
final class RunClock {
  private static final long REPORT_NANOS = 200_000_000;

  /** A cautious guess, until a checkpoint has been timed. */
  private static final double BYTES_SAVED_PER_SECOND = 1e8;

  /** A checkpoint that has waited out an outage must not put off the next for hours. */
  private static final double MOST_STRETCH = 4;

  private final Plan plan;
  private final CheckpointSchedule schedule;
  private double secondsToCheckpoint;
  private long checkpointBegan;
  private boolean running;
  private long began = System.nanoTime();
  private long lastReport = began;
  private long lastCheckpoint = began;

  RunClock(Plan plan) {
    this.plan = plan;
    Leg leg = plan.leg();
    schedule = leg == null ? CheckpointSchedule.NEVER : leg.schedule();
  }

  /** Starts the clock, once the LPs have started or been restored. Later calls do nothing. */
  void begin(Shard shard) {
    if (!running) {
      running = true;
      began = System.nanoTime();
      secondsToCheckpoint =
          schedule.secondsAfter(shard.bytes() * plan.placement().peers() / BYTES_SAVED_PER_SECOND);
    }
  }

  double seconds() {
    return (System.nanoTime() - began) / 1e9;
  }

  void reportIfDue(long nanos, double time, long committed, boolean resumable) {
    if (nanos - lastReport >= REPORT_NANOS) {
      lastReport = nanos;
      plan.listener().accept(new Progress(time, plan.run().end(), committed, seconds(), resumable));
    }
  }

  boolean stopWanted() {
    return plan.stopCondition().getAsBoolean();
  }

  boolean checkpointDue(long nanos) {
    return nanos - lastCheckpoint >= secondsToCheckpoint * 1e9;
  }

  void checkpointBegins() {
    checkpointBegan = System.nanoTime();
  }

  /**
   * Counts the period from the end of a checkpoint, so that slow ones cannot crowd out the work.
   */
  void checkpointTaken() {
    lastCheckpoint = System.nanoTime();
    secondsToCheckpoint =
        Math.min(
            schedule.secondsAfter((lastCheckpoint - checkpointBegan) / 1e9),
            MOST_STRETCH * secondsToCheckpoint);
  }
}
