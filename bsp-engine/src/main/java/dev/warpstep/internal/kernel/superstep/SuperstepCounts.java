package dev.warpstep.internal.kernel.superstep;

/** What one peer did in one superstep. It is mutable so that a superstep allocates nothing. */
public final class SuperstepCounts {
  public SuperstepKind kind = SuperstepKind.EVENT_PROCESSING;
  public long processed;

  /** Events that became final in this superstep, whenever they were processed. */
  public long committed;

  public long rolledBack;
  public long messages;
  public long antiMessages;

  /** The size of the frames sent to other peers. */
  public long bytes;

  /** The event horizon or GVT: finite, the same on every peer, and never past the end time. */
  public double time;

  public long computeNanos;
  public long waitNanos;
}
