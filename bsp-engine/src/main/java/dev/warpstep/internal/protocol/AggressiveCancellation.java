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
  public void retract(int event) {
    events.negate(event);
    messenger.send(event);
    events.release(event);
  }

  @Override
  public void confirm(int event) {
    events.release(event);
  }

  /** Sends any anti-messages that were held back. It must precede each barrier. */
  void flush() {}

  Map<String, Long> counts() {
    return Map.of();
  }
}
