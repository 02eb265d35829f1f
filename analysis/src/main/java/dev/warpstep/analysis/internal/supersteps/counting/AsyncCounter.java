package dev.warpstep.analysis.internal.supersteps.counting;

import dev.warpstep.internal.base.words.IntList;
import dev.warpstep.internal.kernel.event.EventPool;
import dev.warpstep.internal.kernel.placement.Placement;
import java.util.ArrayDeque;
import java.util.Deque;

/**
 * Figure 1b: an event takes place in the first superstep in which it has arrived and its LP's
 * earlier events are done. The paper keeps that second number per processor. Here it is per LP,
 * since an LP is what rolls back; the two agree at one LP per processor.
 */
final class AsyncCounter {
  private static final int OPEN_CELLS = 1 << 17;
  private static final int MOST_CELLS = 1 << 22;

  private final EventPool events;
  private final Placement placement;
  private final Machine machine;
  private final Loads loads;
  private final EventNumbers arrival = new EventNumbers();
  private final long[] superstepOfLp;

  /** For each superstep not yet out of the window, the number of its first event: its GVT. */
  private final Deque<Long> firstEvents = new ArrayDeque<>();

  private long handled;
  private long premature;

  AsyncCounter(EventPool events, Placement placement, int lps, Machine machine) {
    this.events = events;
    this.placement = placement;
    this.machine = machine;
    int leastDepth = Math.min(256, MOST_CELLS / machine.peers());
    int depth = Math.max(leastDepth, Math.min(4096, OPEN_CELLS / machine.peers()));
    loads = new Loads(machine.peers(), Integer.highestOneBit(depth));
    superstepOfLp = new long[lps];
  }

  void started(IntList sent) {
    for (int i = 0; i < sent.size(); i++) {
      arrival.set(sent.get(i), 1);
    }
  }

  void handled(int event, IntList sent) {
    int lp = events.target(event);
    int peer = placement.peerOf(lp);
    long available = Math.max(arrival.get(event), firstWithinWindow());
    long superstep = Math.max(available, superstepOfLp[lp]);
    premature += superstep - available;
    superstep = firstWithRoom(superstep, peer);
    if (superstep > loads.supersteps() && machine.window() != Machine.UNLIMITED) {
      firstEvents.addLast(handled);
    }
    handled++;
    superstepOfLp[lp] = superstep;
    loads.addEvent(superstep, peer);
    for (int i = 0; i < sent.size(); i++) {
      int destination = placement.peerOf(events.target(sent.get(i)));
      arrival.set(sent.get(i), destination == peer ? superstep : superstep + 1);
      if (destination != peer) {
        loads.addMessage(superstep, peer, destination);
      }
    }
  }

  private long firstWithinWindow() {
    if (machine.window() == Machine.UNLIMITED) {
      return 1;
    }
    while (!firstEvents.isEmpty() && handled - firstEvents.getFirst() >= machine.window()) {
      firstEvents.removeFirst();
    }
    return loads.supersteps() + 1 - firstEvents.size();
  }

  private long firstWithRoom(long earliest, int peer) {
    if (machine.eventLimit() == Machine.UNLIMITED) {
      return earliest;
    }
    long superstep = Math.max(earliest, loads.oldestOpen());
    while (loads.eventsOf(superstep, peer) >= machine.eventLimit()) {
      superstep++;
    }
    return superstep;
  }

  long premature() {
    return premature;
  }

  Counts.Approach summary() {
    return loads.summary();
  }
}
