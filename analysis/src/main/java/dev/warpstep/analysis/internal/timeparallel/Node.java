package dev.warpstep.analysis.internal.timeparallel;

/** A site of a feed-forward network during one batch. This plain one is a sink. */
class Node {
  static final double NEVER = Double.POSITIVE_INFINITY;

  /** The time of the one event that the node waits for. */
  double next = NEVER;

  /** Returns the number of jobs here. */
  long jobs() {
    return 0;
  }

  /** Takes a job, and returns false if it is lost. */
  boolean arrive(double now) {
    return true;
  }

  /** Handles the event at {@link #next}, and returns whether a job leaves. */
  boolean fire() {
    throw new IllegalStateException("This node has no events.");
  }

  /** Returns what the batch has shown about the start of the next one. */
  double[] summary() {
    return new double[0];
  }
}
