package dev.warpstep.internal.kernel.shard;

import com.google.common.collect.TreeMultiset;

/**
 * The ends that a peer's handlers have asked for. Each is the first time after its handler's own.
 */
public final class StopRequests {
  private final TreeMultiset<Double> uncommitted = TreeMultiset.create();
  private double committed = Double.POSITIVE_INFINITY;
  private double earliest = Double.POSITIVE_INFINITY;

  /** Takes a request that may be undone. */
  public void propose(double end) {
    uncommitted.add(end);
    earliest = Math.min(earliest, end);
  }

  /** Takes back one that was proposed. */
  public void withdraw(double end) {
    uncommitted.remove(end);
    earliest =
        uncommitted.isEmpty() ? committed : Math.min(committed, uncommitted.elementSet().first());
  }

  /** Takes a request that is final. */
  public void commit(double end) {
    committed = Math.min(committed, end);
    withdraw(end);
  }

  /** Returns whether the run will end at {@link #committedEnd}. */
  public boolean isCertain() {
    return committed < Double.POSITIVE_INFINITY;
  }

  /** Returns the time before which the run ends, or infinity. */
  public double committedEnd() {
    return committed;
  }

  /** Returns a time that GVT must not pass, since the run may end there. */
  public double earliestEnd() {
    return earliest;
  }
}
