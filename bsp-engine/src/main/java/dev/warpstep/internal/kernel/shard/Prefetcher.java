package dev.warpstep.internal.kernel.shard;

import dev.warpstep.internal.base.words.IntList;
import dev.warpstep.internal.kernel.event.EventPool;
import dev.warpstep.internal.kernel.event.PrefetchListener;
import dev.warpstep.internal.kernel.placement.LpShare;
import dev.warpstep.internal.kernel.state.LpRows;
import dev.warpstep.internal.kernel.state.LpStates;

/**
 * Brings the events that are about to run, and their LPs, into the cache. Java has no prefetch
 * instruction, but the processor overlaps the misses of a loop whose reads are independent.
 */
public final class Prefetcher implements PrefetchListener {
  private final EventPool events;
  private final LpShare share;
  private final LpStates states;
  private final LpRows rows;

  /** Keeps the compiler from dropping the reads. */
  @SuppressWarnings("unused")
  private long checksum;

  public Prefetcher(EventPool events, LpShare share, LpStates states) {
    this.events = events;
    this.share = share;
    this.states = states;
    rows = states.rows();
  }

  @Override
  public void comingUp(IntList upcoming) {
    touchEventsAndRows(upcoming, 0, upcoming.size());
  }

  /** Reaches the LPs' arrays and queues too. */
  public void touchDeeply(IntList upcoming, int from, int to) {
    touchEventsAndRows(upcoming, from, to);
    long sum = 0;
    for (int i = from; i < to && states.timerSequence() > 0; i++) {
      sum += states.touchRings(share.indexOf(events.target(upcoming.get(i))));
    }
    checksum += sum;
  }

  private void touchEventsAndRows(IntList upcoming, int from, int to) {
    long sum = 0;
    for (int i = from; i < to; i++) {
      sum += events.touch(upcoming.get(i));
    }
    for (int i = from; i < to; i++) {
      sum += rows.touch(rows.rowOf(share.indexOf(events.target(upcoming.get(i)))));
    }
    for (int i = from; i < to && events.hasRecords(); i++) {
      sum += events.touchRecords(upcoming.get(i));
    }
    checksum += sum;
  }
}
