package dev.warpstep.internal.kernel.rollback;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/**
 * The segments of the undo log that are not yet all committed or undone, oldest first. It reuses
 * their objects.
 */
final class UnsettledSegments {
  private static final long SUPERSTEPS_UNTIL_STALE = 1 << 14;

  private final List<LogSegment> unsettled = new ArrayList<>();
  private final Deque<LogSegment> spare = new ArrayDeque<>();
  private final SettlementListener listener;

  UnsettledSegments(SettlementListener listener) {
    this.listener = listener;
  }

  int size() {
    return unsettled.size();
  }

  LogSegment get(int index) {
    return unsettled.get(index);
  }

  /** Returns whether the oldest, which there must be, has been unsettled for very long. */
  boolean oldestIsStaleIn(long superstep) {
    return superstep - unsettled.get(0).superstep > SUPERSTEPS_UNTIL_STALE;
  }

  /**
   * Adds the entries between two positions, and the events that the superstep has committed without
   * any.
   */
  void add(long superstep, long start, long end, long committed) {
    LogSegment segment = spare.isEmpty() ? new LogSegment() : spare.pop();
    segment.superstep = superstep;
    segment.next = start;
    segment.end = end;
    segment.committed = committed;
    unsettled.add(segment);
  }

  /** Reports and drops those that have no entry left. */
  void dropSettled() {
    int kept = 0;
    for (int i = 0; i < unsettled.size(); i++) {
      LogSegment segment = unsettled.get(i);
      if (segment.next < segment.end) {
        unsettled.set(kept++, segment);
      } else {
        listener.settled(segment.superstep, segment.committed);
        spare.push(segment);
      }
    }
    while (unsettled.size() > kept) {
      unsettled.remove(unsettled.size() - 1);
    }
  }
}
