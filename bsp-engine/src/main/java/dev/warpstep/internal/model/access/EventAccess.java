package dev.warpstep.internal.model.access;

import dev.warpstep.model.Event;

/** What the engine's own tools need of the event being handled. Types and fields go by number. */
public interface EventAccess extends Event {
  /** Returns the number of its type, or 0 if it has none. */
  int type();

  /** Returns a field's bits, which are 0 unless the sender set it. */
  long word(int field);
}
