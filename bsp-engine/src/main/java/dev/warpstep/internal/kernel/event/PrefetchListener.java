package dev.warpstep.internal.kernel.event;

import dev.warpstep.internal.base.words.IntList;

/** Hears which events are about to leave a pending set. */
@FunctionalInterface
public interface PrefetchListener {
  /** Shows some events, in a list that must not be kept or changed. */
  void comingUp(IntList upcoming);
}
