package dev.warpstep.analysis.internal.estimation.timeparallel.network;

/** A site of a feed-forward network during one batch. This plain one is a sink. */
public class Node {
  public static final double NEVER = Double.POSITIVE_INFINITY;

  /** The time of the one event that the node waits for. */
  public double next = NEVER;

  /** Returns the number of jobs here. */
  public long jobs() {
    return 0;
  }

  /** Takes a job, and returns false if it is lost. */
  public boolean arrive(double now) {
    return true;
  }

  /** Handles the event at {@link #next}, and returns whether a job leaves. */
  public boolean fire() {
    throw new IllegalStateException("This node has no events.");
  }

  /** Returns what the batch has shown about the start of the next one. */
  public double[] summary() {
    return new double[0];
  }
}
