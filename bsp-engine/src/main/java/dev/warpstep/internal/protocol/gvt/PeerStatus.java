package dev.warpstep.internal.protocol.gvt;

import dev.warpstep.internal.base.words.Frame;
import dev.warpstep.internal.kernel.event.Instant;

/**
 * A peer's running totals and wishes, which it offers at each barrier. After a barrier every peer
 * holds the same reduction of them, and so takes the same decisions.
 */
public final class PeerStatus {
  /** How many words it takes. */
  public static final int WORDS = 12;

  // The places of the words. Those from COMMITTED on are reduced to their sums.
  private static final int BOUND_TIME = 0;
  private static final int DEPTH_AND_FLAGS = 1;
  private static final int CEILING = 2;
  private static final int LATEST = 3;
  private static final int OLDEST_UNSETTLED = 4;
  private static final int LEAST_WAIT = 5;
  private static final int COMMITTED = 6;
  private static final int PROCESSED = 7;
  private static final int ROLLED_BACK = 8;
  private static final int BYTES_IN_USE = 9;
  private static final int COMPUTE = 10;
  private static final int WAIT = 11;

  private static final int STOP = 1;
  private static final int FAILED = 2;
  private static final int CHECKPOINT = 4;
  private static final int MOVE = 8;
  private static final int RECOUNT = 16;
  private static final int UNSAVED = 32;
  private static final int STOPPED_BY_MODEL = 64;
  private static final int FLAG_BITS = 7;
  private static final long FLAGS = (1 << FLAG_BITS) - 1;

  /** Reduced to the minimum: the protocol's bound on what may still change. */
  public final Instant bound = new Instant();

  /** Reduced to the minimum: a time before which this peer will send no event. */
  public double ceiling;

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

  /** Writes into an empty frame. */
  void writeTo(Frame frame) {
    int flags =
        (stop ? STOP : 0)
            | (failed ? FAILED : 0)
            | (checkpoint ? CHECKPOINT : 0)
            | (unsaved ? UNSAVED : 0)
            | (stoppedByModel ? STOPPED_BY_MODEL : 0)
            | (move ? MOVE : 0)
            | (recount ? RECOUNT : 0);
    frame.extend(WORDS);
    frame.set(BOUND_TIME, Double.doubleToRawLongBits(bound.time()));
    frame.set(DEPTH_AND_FLAGS, (long) bound.depth() << FLAG_BITS | flags);
    frame.set(CEILING, Double.doubleToRawLongBits(ceiling));
    frame.set(LATEST, Double.doubleToRawLongBits(latest));
    frame.set(OLDEST_UNSETTLED, oldestUnsettled);
    frame.set(LEAST_WAIT, waitNanos);
    frame.set(COMMITTED, committed);
    frame.set(PROCESSED, processed);
    frame.set(ROLLED_BACK, rolledBack);
    frame.set(BYTES_IN_USE, bytesInUse);
    frame.set(COMPUTE, computeNanos);
    frame.set(WAIT, waitNanos);
  }

  void readFrom(Frame frame) {
    bound.reset();
    bound.lowerTo(time(frame, BOUND_TIME), (int) depth(frame));
    long flags = frame.get(DEPTH_AND_FLAGS);
    stop = (flags & STOP) != 0;
    failed = (flags & FAILED) != 0;
    checkpoint = (flags & CHECKPOINT) != 0;
    unsaved = (flags & UNSAVED) != 0;
    stoppedByModel = (flags & STOPPED_BY_MODEL) != 0;
    move = (flags & MOVE) != 0;
    recount = (flags & RECOUNT) != 0;
    ceiling = time(frame, CEILING);
    latest = time(frame, LATEST);
    oldestUnsettled = frame.get(OLDEST_UNSETTLED);
    leastWaitNanos = frame.get(LEAST_WAIT);
    committed = frame.get(COMMITTED);
    processed = frame.get(PROCESSED);
    rolledBack = frame.get(ROLLED_BACK);
    bytesInUse = frame.get(BYTES_IN_USE);
    computeNanos = frame.get(COMPUTE);
    waitNanos = frame.get(WAIT);
  }

  /** Reduces two written statuses into an empty frame. */
  static void combine(Frame a, Frame b, Frame result) {
    boolean aIsEarlier =
        time(a, BOUND_TIME) == time(b, BOUND_TIME)
            ? depth(a) <= depth(b)
            : time(a, BOUND_TIME) < time(b, BOUND_TIME);
    Frame earlier = aIsEarlier ? a : b;
    long flags = (a.get(DEPTH_AND_FLAGS) | b.get(DEPTH_AND_FLAGS)) & FLAGS;
    result.extend(WORDS);
    result.set(BOUND_TIME, earlier.get(BOUND_TIME));
    result.set(DEPTH_AND_FLAGS, earlier.get(DEPTH_AND_FLAGS) | flags);
    result.set(CEILING, (time(a, CEILING) <= time(b, CEILING) ? a : b).get(CEILING));
    result.set(LATEST, (time(a, LATEST) >= time(b, LATEST) ? a : b).get(LATEST));
    result.set(OLDEST_UNSETTLED, Math.min(a.get(OLDEST_UNSETTLED), b.get(OLDEST_UNSETTLED)));
    result.set(LEAST_WAIT, Math.min(a.get(LEAST_WAIT), b.get(LEAST_WAIT)));
    for (int word = COMMITTED; word < WORDS; word++) {
      result.set(word, a.get(word) + b.get(word));
    }
  }

  private static double time(Frame frame, int word) {
    return Double.longBitsToDouble(frame.get(word));
  }

  private static long depth(Frame frame) {
    return frame.get(DEPTH_AND_FLAGS) >>> FLAG_BITS;
  }
}
