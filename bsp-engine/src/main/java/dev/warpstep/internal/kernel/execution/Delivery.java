package dev.warpstep.internal.kernel.execution;

import dev.warpstep.internal.kernel.event.EventPool;
import dev.warpstep.internal.kernel.event.PendingSet;
import dev.warpstep.internal.kernel.placement.LpShare;
import dev.warpstep.internal.kernel.shard.Shard;
import java.util.function.IntConsumer;

/** Takes each event that a handler has sent for good to where it waits. */
final class Delivery {
  private final LpShare share;
  private final boolean hasOtherPeers;
  private final EventPool events;
  private final PendingSet pending;
  private final SafeWindow window;
  private final IntConsumer remote;
  private final Observer observer;

  Delivery(Shard shard, SafeWindow window, IntConsumer remote, Observer observer) {
    share = shard.share();
    hasOtherPeers = share.size() < shard.definition().lps();
    events = shard.events();
    pending = shard.pending();
    this.window = window;
    this.remote = remote;
    this.observer = observer;
  }

  void deliver(int event) {
    observer.sent(event);
    double time = events.time(event);
    if (hasOtherPeers && !share.contains(events.target(event))) {
      remote.accept(event);
      events.release(event);
    } else if (window.covers(time)) {
      window.add(event);
    } else {
      pending.add(event, time);
    }
  }
}
