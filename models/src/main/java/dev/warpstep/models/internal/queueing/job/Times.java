package dev.warpstep.models.internal.queueing.job;

import dev.warpstep.model.Lp;
import dev.warpstep.models.internal.queueing.routing.ServicePoint;

/** Where service and interarrival times come from. */
public interface Times {
  /** Returns times that are drawn when they are needed, and so promise nothing. */
  static Times onDemand() {
    return (lp, at) -> at.time.draw(lp.random());
  }

  default void start(Lp lp) {}

  /** Returns a service point's next time. */
  double take(Lp lp, ServicePoint at);

  /** Renews a station's promise after an event. */
  default void promise(Lp lp, Node node) {}
}
