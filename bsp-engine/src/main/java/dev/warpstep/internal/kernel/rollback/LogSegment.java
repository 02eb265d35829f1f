package dev.warpstep.internal.kernel.rollback;

/**
 * The entries that one superstep added to the undo log. They are in the order of events, so those
 * before GVT are always at the front.
 */
final class LogSegment {
  long superstep;

  /** The first entry that may still be live. */
  long next;

  long end;
  long committed;
}
