package dev.warpstep.internal.protocol;

import dev.warpstep.internal.kernel.event.EventPool;
import dev.warpstep.internal.kernel.rollback.Router;
import dev.warpstep.internal.protocol.gvt.Messenger;
import java.util.Map;

/** Sends each event at once, and its anti-message as soon as its sender rolls back. */
class AggressiveCancellation implements Router {
  final EventPool events;
  private final Messenger messenger;

  AggressiveCancellation(EventPool events, Messenger messenger) {
    this.events = events;
    this.messenger = messenger;
  }

  @Override
  public void send(int event) {
    messenger.send(event);
  }

  @Override
  public void retract(int event, double sendTime) {
    events.negate(event);
    messenger.send(event);
    events.release(event);
  }

  @Override
  public void confirm(int event) {
    events.release(event);
  }

  /**
   * Sends the anti-messages that were held back for events sent before a time. It must precede each
   * barrier, with no time before that of the peer's next event.
   */
  void flushBefore(double time) {}

  boolean holdsAntiMessages() {
    return false;
  }

  Map<String, Long> counts() {
    return Map.of();
  }
}
