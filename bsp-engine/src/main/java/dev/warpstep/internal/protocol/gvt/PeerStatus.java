package dev.warpstep.internal.protocol.gvt;

import dev.warpstep.internal.base.words.Frame;
import dev.warpstep.internal.kernel.event.Instant;

/**
 * A peer's running totals and wishes, which travel at the front of each of its frames. After a
 * barrier every peer holds the same reduction of them, and so takes the same decisions.
 */
public final class PeerStatus {
  static final int WORDS = 10;

  private static final int STOP = 1;
  private static final int FAILED = 2;
  private static final int CHECKPOINT = 4;
  private static final int MOVE = 8;
  private static final int RECOUNT = 16;
  private static final int UNSAVED = 32;
  private static final int STOPPED_BY_MODEL = 64;
  private static final int FLAG_BITS = 7;

  /** Reduced to the minimum: the protocol's bound on what may still change. */
  public final Instant bound = new Instant();

  /** Reduced by "or": the user wants the run to stop. */
  public boolean stop;

  /** Reduced by "or": an event has committed that ends the run. None of a later time has. */
  public boolean stoppedByModel;

  /** Reduced by "or": a checkpoint is due. */
  public boolean checkpoint;

  /** Reduced by "or": a part of the last checkpoint could not be written. */
  public boolean unsaved;

  /** Reduced by "or": LPs are to move at the next pause, or have not all left yet. */
  public boolean move;

  /** Reduced by "or": the peers are to count their LPs' events afresh. */
  public boolean recount;

  /** Reduced by "or": an event has failed, and all events before it have happened. */
  public boolean failed;

  /** Reduced to the maximum: the time of the latest committed event. */
  public double latest;

  /** Reduced to the minimum: the first superstep whose work is not all committed or undone. */
  public long oldestUnsettled;

  // Totals of the run, reduced to their sums.
  public long committed;
  public long processed;
  public long rolledBack;

  /** The memory of events and undo logs, reduced to the sum. */
  public long bytesInUse;

  // Of the last whole superstep, reduced to their sums.
  public long computeNanos;
  public long waitNanos;

  /** In a reduction, the wait of the peer that came last: the cost of the barrier itself. */
  public long leastWaitNanos;

  void writeTo(Frame frame) {
    frame.set(0, Double.doubleToRawLongBits(bound.time()));
    int flags =
        (stop ? STOP : 0)
            | (failed ? FAILED : 0)
            | (checkpoint ? CHECKPOINT : 0)
            | (unsaved ? UNSAVED : 0)
            | (stoppedByModel ? STOPPED_BY_MODEL : 0)
            | (move ? MOVE : 0)
            | (recount ? RECOUNT : 0);
    frame.set(1, (long) bound.depth() << FLAG_BITS | flags);
    frame.set(2, Double.doubleToRawLongBits(latest));
    frame.set(3, oldestUnsettled);
    frame.set(4, committed);
    frame.set(5, processed);
    frame.set(6, rolledBack);
    frame.set(7, computeNanos);
    frame.set(8, waitNanos);
    frame.set(9, bytesInUse);
  }

  void beginReduction() {
    bound.reset();
    stop = false;
    checkpoint = false;
    failed = false;
    unsaved = false;
    stoppedByModel = false;
    move = false;
    recount = false;
    latest = 0;
    oldestUnsettled = Long.MAX_VALUE;
    committed = 0;
    processed = 0;
    rolledBack = 0;
    bytesInUse = 0;
    computeNanos = 0;
    waitNanos = 0;
    leastWaitNanos = Long.MAX_VALUE;
  }

  void reduceWith(Frame frame) {
    bound.lowerTo(Double.longBitsToDouble(frame.get(0)), (int) (frame.get(1) >>> FLAG_BITS));
    long flags = frame.get(1);
    stop |= (flags & STOP) != 0;
    failed |= (flags & FAILED) != 0;
    checkpoint |= (flags & CHECKPOINT) != 0;
    unsaved |= (flags & UNSAVED) != 0;
    stoppedByModel |= (flags & STOPPED_BY_MODEL) != 0;
    move |= (flags & MOVE) != 0;
    recount |= (flags & RECOUNT) != 0;
    latest = Math.max(latest, Double.longBitsToDouble(frame.get(2)));
    oldestUnsettled = Math.min(oldestUnsettled, frame.get(3));
    committed += frame.get(4);
    processed += frame.get(5);
    rolledBack += frame.get(6);
    bytesInUse += frame.get(9);
    computeNanos += frame.get(7);
    waitNanos += frame.get(8);
    leastWaitNanos = Math.min(leastWaitNanos, frame.get(8));
  }
}
