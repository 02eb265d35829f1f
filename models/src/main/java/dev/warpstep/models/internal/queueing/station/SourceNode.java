package dev.warpstep.models.internal.queueing.station;

import dev.warpstep.model.Event;
import dev.warpstep.model.Lp;
import dev.warpstep.models.internal.queueing.job.Jobs;
import dev.warpstep.models.internal.queueing.job.Node;
import dev.warpstep.models.internal.queueing.routing.Router;
import dev.warpstep.models.internal.queueing.routing.ServicePoint;
import java.util.List;

/** Makes jobs. Each is sent when the one before it is born, stamped with its own time. */
class SourceNode implements Node {
  final Jobs jobs;
  private final List<ServicePoint> points;

  SourceNode(Jobs jobs, List<ServicePoint> points) {
    this.jobs = jobs;
    this.points = points;
  }

  @Override
  public final void start(Lp lp) {
    points.forEach(point -> prepareNext(lp, point));
  }

  @Override
  public final void arrive(Lp lp, ServicePoint at, Event job) {
    throw new IllegalStateException("No path leads into a source.");
  }

  @Override
  public void resume(Lp lp, ServicePoint at, Event event) {
    countBirth(lp, at);
    prepareNext(lp, at);
  }

  /** Begins the time until a class's next job. */
  void prepareNext(Lp lp, ServicePoint at) {
    double born = jobs.takeNextBirth(lp, at);
    sendJob(lp, at, born);
    jobs.remind(lp, at, born);
  }

  final void sendJob(Lp lp, ServicePoint at, double born) {
    Router router = at.router();
    jobs.create(lp, at, jobs.send(lp, router, router.pickLink(lp), born), born);
  }

  static void countBirth(Lp lp, ServicePoint at) {
    at.meter.passed(lp);
    at.system.population(lp, 1);
  }
}
