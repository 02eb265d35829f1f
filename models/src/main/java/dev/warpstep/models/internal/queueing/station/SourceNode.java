package dev.warpstep.models.internal.queueing.station;

import dev.warpstep.model.Event;
import dev.warpstep.model.Lp;
import dev.warpstep.models.internal.queueing.routing.Router;
import dev.warpstep.models.internal.queueing.routing.ServicePoint;
import java.util.List;

/** Makes jobs. Each is sent when the one before it is born, stamped with its own time. */
final class SourceNode implements Node {
  private final Jobs jobs;
  private final List<ServicePoint> points;

  SourceNode(Jobs jobs, List<ServicePoint> points) {
    this.jobs = jobs;
    this.points = points;
  }

  @Override
  public void start(Lp lp) {
    points.forEach(point -> sendNext(lp, point));
  }

  @Override
  public void arrive(Lp lp, ServicePoint at, Event job) {
    throw new IllegalStateException("No path leads into a source.");
  }

  @Override
  public void resume(Lp lp, ServicePoint at, Event event) {
    at.meter.passed(lp);
    at.system.population(lp, 1);
    sendNext(lp, at);
  }

  private void sendNext(Lp lp, ServicePoint at) {
    double born = lp.now() + jobs.takeInterarrival(lp, at);
    Router router = at.router();
    jobs.create(lp, at, jobs.send(lp, router, router.pickLink(lp), born), born);
    jobs.remind(lp, at, born);
  }
}
