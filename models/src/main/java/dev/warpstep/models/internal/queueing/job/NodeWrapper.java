package dev.warpstep.models.internal.queueing.job;

import dev.warpstep.model.Event;
import dev.warpstep.model.Lp;
import dev.warpstep.models.internal.queueing.routing.ServicePoint;

/** Adds a policy to another node, to which it passes on all that it does not override. */
public abstract class NodeWrapper implements Node {
  private final Node inner;

  protected NodeWrapper(Node inner) {
    this.inner = inner;
  }

  @Override
  public void start(Lp lp) {
    inner.start(lp);
  }

  @Override
  public void arrive(Lp lp, ServicePoint at, Event job) {
    inner.arrive(lp, at, job);
  }

  @Override
  public void resume(Lp lp, ServicePoint at, Event event) {
    inner.resume(lp, at, event);
  }

  @Override
  public double earliestStart(Lp lp) {
    return inner.earliestStart(lp);
  }

  @Override
  public double serviceEndedBy(Lp lp, Event event) {
    return inner.serviceEndedBy(lp, event);
  }

  @Override
  public void finish(Lp lp) {
    inner.finish(lp);
  }
}
