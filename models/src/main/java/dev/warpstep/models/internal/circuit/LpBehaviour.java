package dev.warpstep.models.internal.circuit;

import dev.warpstep.model.Event;
import dev.warpstep.model.Lp;

/** The behaviour of one kind of LP. */
interface LpBehaviour {
  void start(Lp lp);

  /** Called after one of the signals that the LP reads has taken the value. */
  default void inputChanged(Lp lp, long value) {}

  /** Called for the part's own events. */
  void handle(Lp lp, Event event);
}
