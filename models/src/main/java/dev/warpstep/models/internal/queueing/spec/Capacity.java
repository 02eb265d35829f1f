package dev.warpstep.models.internal.queueing.spec;

import dev.warpstep.models.internal.queueing.check.Checks;

/**
 * The room in a queue.
 *
 * @param jobs the most jobs that it holds, those in service included
 */
public record Capacity(int jobs, WhenFull whenFull) {
  /** Room for any number of jobs. */
  public static final Capacity UNLIMITED = new Capacity(Integer.MAX_VALUE, WhenFull.DROP);

  public Capacity {
    Checks.require(jobs >= 1, "the capacity", "at least 1", jobs);
  }

  /** What happens to a job that finds no room. */
  public enum WhenFull {
    /** It is lost. */
    DROP,
    /** It stays where it was served, and keeps its server, until there is room. */
    BLOCK,
    /**
     * It waits at the door and counts there. Meanwhile the server, delay or source that it came
     * from sends no other.
     */
    STALL,
    /** It waits at the door and counts there, but holds up nothing behind it. */
    WAIT,
    /** It tries again after a time, and meanwhile is in the queue's orbit. */
    RETRY
  }

  /** Returns whether a job can be lost. */
  public boolean drops() {
    return jobs < Integer.MAX_VALUE && whenFull == WhenFull.DROP;
  }

  /** Returns whether a job can be blocked. */
  public boolean blocks() {
    return jobs < Integer.MAX_VALUE && (whenFull == WhenFull.BLOCK || whenFull == WhenFull.STALL);
  }

  /** Returns whether a blocked job counts here, and not where it came from. */
  public boolean stalls() {
    return blocks() && whenFull == WhenFull.STALL;
  }

  /** Returns whether a job at the door counts here. */
  public boolean countsAtDoor() {
    return jobs < Integer.MAX_VALUE && (whenFull == WhenFull.STALL || whenFull == WhenFull.WAIT);
  }

  public boolean retries() {
    return jobs < Integer.MAX_VALUE && whenFull == WhenFull.RETRY;
  }
}
