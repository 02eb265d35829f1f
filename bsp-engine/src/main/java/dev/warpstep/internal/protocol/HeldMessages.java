package dev.warpstep.internal.protocol;

import dev.warpstep.internal.base.words.IntList;
import dev.warpstep.internal.kernel.event.EventPool;
import dev.warpstep.internal.kernel.event.Instant;
import dev.warpstep.internal.kernel.rollback.Router;
import dev.warpstep.internal.protocol.gvt.Messenger;

/**
 * Events for other peers that stay here until their senders commit, and so need no anti-message.
 */
final class HeldMessages implements Router {
  private final EventPool events;
  private final Messenger messenger;
  private final IntList held = new IntList();
  private final Instant earliest = new Instant();
  private boolean earliestHasLeft;

  HeldMessages(EventPool events, Messenger messenger) {
    this.events = events;
    this.messenger = messenger;
  }

  /** Returns the local event horizon: the instant of the earliest message that is held. */
  Instant horizon() {
    if (earliestHasLeft) {
      sweep();
    }
    return earliest;
  }

  @Override
  public void send(int event) {
    events.setHeld(event, true);
    held.add(event);
    earliest.lowerTo(events, event);
  }

  @Override
  public void retract(int event, double sendTime) {
    drop(event);
  }

  @Override
  public void confirm(int event) {
    events.setHeld(event, false);
    messenger.send(event);
    drop(event);
  }

  private void drop(int event) {
    events.cancel(event);
    earliestHasLeft |= events.time(event) == earliest.time();
  }

  /** Sends all messages now. They are then no longer this router's to retract or confirm. */
  void sendAll() {
    sweep();
    while (held.size() > 0) {
      int event = held.removeLast();
      events.setHeld(event, false);
      messenger.send(event);
    }
    earliest.reset();
  }

  /** Releases the messages that are no longer held. */
  void sweep() {
    earliest.reset();
    int kept = 0;
    for (int i = 0; i < held.size(); i++) {
      int event = held.get(i);
      if (events.isVoid(event)) {
        events.release(event);
      } else {
        earliest.lowerTo(events, event);
        held.set(kept++, event);
      }
    }
    held.truncate(kept);
    earliestHasLeft = false;
  }
}
