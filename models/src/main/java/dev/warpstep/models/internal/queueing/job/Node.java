package dev.warpstep.models.internal.queueing.job;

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

  /** Returns the time of the service that an event ends, or NaN if it ends none. */
  default double serviceEndedBy(Lp lp, Event event) {
    return Double.NaN;
  }

  default void finish(Lp lp) {}
}
