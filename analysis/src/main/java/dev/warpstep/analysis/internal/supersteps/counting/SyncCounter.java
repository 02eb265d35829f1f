package dev.warpstep.analysis.internal.supersteps.counting;

import dev.warpstep.internal.base.words.IntList;
import dev.warpstep.internal.kernel.event.EventPool;
import dev.warpstep.internal.kernel.event.Instant;
import dev.warpstep.internal.kernel.placement.Placement;

/** Figure 1a: a cycle ends when the next event is not before the earliest message sent in it. */
final class SyncCounter {
  private final EventPool events;
  private final Placement placement;
  private final Loads loads;
  private final Instant horizon = new Instant();
  private long cycle = 1;
  private long remoteEvents;

  SyncCounter(EventPool events, Placement placement, int peers) {
    this.events = events;
    this.placement = placement;
    loads = new Loads(peers, 1);
  }

  void handled(int event, IntList sent) {
    if (!horizon.isAfter(events, event)) {
      cycle++;
      horizon.reset();
    }
    int peer = placement.peerOf(events.target(event));
    loads.addEvent(cycle, peer);
    remoteEvents += placement.peerOf(events.sender(event)) == peer ? 0 : 1;
    for (int i = 0; i < sent.size(); i++) {
      int destination = placement.peerOf(events.target(sent.get(i)));
      if (destination != peer) {
        horizon.lowerTo(events, sent.get(i));
        loads.addMessage(cycle, peer, destination);
      }
    }
  }

  long remoteEvents() {
    return remoteEvents;
  }

  Counts.Approach summary() {
    return loads.summary();
  }
}
