package dev.warpstep.analysis.internal.supersteps.counting;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Each peer's events and messages in the most recent supersteps. Older supersteps leave only their
 * maxima, so memory does not grow with the run. Work that turns up for one of those, from an LP
 * that lags by hundreds of supersteps, is weighed as one more superstep, which can only understate
 * the efficiency.
 */
final class Loads {
  private static final int EVENTS = 0;
  private static final int SENT = 1;
  private static final int RECEIVED = 2;
  private static final int KINDS = 3;

  private final int peers;
  private final @Nullable Row[] recent;
  private final Row late;
  private long supersteps;
  private long events;
  private long busiestEvents;
  private long busiestMessages;

  /** Keeps up to {@code depth} supersteps open, a power of two. */
  Loads(int peers, int depth) {
    this.peers = peers;
    recent = new Row[depth];
    late = new Row(peers);
  }

  /** Returns the number of the latest superstep. They count from 1. */
  long supersteps() {
    return supersteps;
  }

  long oldestOpen() {
    return Math.max(1, supersteps - recent.length + 1);
  }

  long eventsOf(long superstep, int peer) {
    return superstep > supersteps ? 0 : row(superstep).counts[KINDS * peer + EVENTS];
  }

  void addEvent(long superstep, int peer) {
    while (supersteps < superstep) {
      supersteps++;
      row(supersteps).clear();
    }
    events++;
    Row row = row(superstep);
    if (++row.counts[KINDS * peer + EVENTS] > row.mostEvents) {
      row.mostEvents++;
      busiestEvents++;
    }
  }

  void addMessage(long superstep, int from, int to) {
    Row row = row(superstep);
    long most = Math.max(++row.counts[KINDS * from + SENT], ++row.counts[KINDS * to + RECEIVED]);
    if (most > row.mostMessages) {
      row.mostMessages++;
      busiestMessages++;
    }
  }

  Counts.Approach summary() {
    double efficiency = events == 0 ? 1 : events / ((double) peers * busiestEvents);
    return new Counts.Approach(supersteps, efficiency, busiestEvents, busiestMessages);
  }

  private Row row(long superstep) {
    if (superstep < oldestOpen()) {
      return late;
    }
    int slot = (int) superstep & (recent.length - 1);
    Row row = recent[slot];
    if (row == null) {
      row = new Row(peers);
      recent[slot] = row;
    }
    return row;
  }

  private static final class Row {
    final long[] counts;
    long mostEvents;
    long mostMessages;

    Row(int peers) {
      counts = new long[KINDS * peers];
    }

    void clear() {
      Arrays.fill(counts, 0);
      mostEvents = 0;
      mostMessages = 0;
    }
  }
}
