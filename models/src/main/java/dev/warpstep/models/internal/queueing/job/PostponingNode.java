package dev.warpstep.models.internal.queueing.job;

import dev.warpstep.model.Event;
import dev.warpstep.model.Lp;
import dev.warpstep.models.internal.queueing.routing.ServicePoint;

/** Lets a job arrive at another node only once the departures of its instant have taken effect. */
public final class PostponingNode extends NodeWrapper {
  /** Tells whether a departure that is still under way could change what becomes of a job. */
  public interface Condition {
    boolean holds(Lp lp, ServicePoint at, Event job);
  }

  private final Postponements postponements;
  private final Condition condition;

  public PostponingNode(Node inner, Postponements postponements, Condition condition) {
    super(inner);
    this.postponements = postponements;
    this.condition = condition;
  }

  @Override
  public void arrive(Lp lp, ServicePoint at, Event job) {
    if (postponements.canWait(job) && condition.holds(lp, at, job)) {
      postponements.postponeArrival(lp, at, job);
    } else {
      super.arrive(lp, at, job);
    }
  }

  @Override
  public void resume(Lp lp, ServicePoint at, Event event) {
    if (event.is(postponements.arrival)) {
      arrive(lp, at, event);
    } else {
      super.resume(lp, at, event);
    }
  }
}
