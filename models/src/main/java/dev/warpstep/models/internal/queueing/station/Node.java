package dev.warpstep.models.internal.queueing.station;

import dev.warpstep.model.Event;
import dev.warpstep.model.Lp;
import dev.warpstep.models.internal.queueing.routing.ServicePoint;

/** What one station does with its events. */
public interface Node {
  default void start(Lp lp) {}

  /** Takes a job that has arrived. */
  void arrive(Lp lp, ServicePoint at, Event job);

  /** Handles any other event, which is one that the station has asked for. */
  default void resume(Lp lp, ServicePoint at, Event event) {}

  /** Returns a time before which no service starts for a job that is yet to be sent on. */
  default double earliestStart(Lp lp) {
    return lp.now();
  }

  default void finish(Lp lp) {}
}
