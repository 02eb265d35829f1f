package dev.warpstep.models.internal.queueing.station;

import dev.warpstep.model.Event;
import dev.warpstep.model.Lp;
import dev.warpstep.models.internal.queueing.routing.Stop;
import dev.warpstep.models.internal.queueing.routing.Way;
import java.util.List;

/** Makes jobs. Each is sent when the one before it is born, stamped with its own time. */
final class SourceNode implements Node {
  private final Jobs jobs;
  private final List<Stop> stops;

  SourceNode(Jobs jobs, List<Stop> stops) {
    this.jobs = jobs;
    this.stops = stops;
  }

  @Override
  public void start(Lp lp) {
    stops.forEach(stop -> sendNext(lp, stop));
  }

  @Override
  public void arrive(Lp lp, Stop at, Event job) {
    throw new IllegalStateException("No path leads into a source.");
  }

  @Override
  public void resume(Lp lp, Stop at, Event event) {
    at.meter.passed(lp);
    at.system.population(lp, 1);
    sendNext(lp, at);
  }

  private void sendNext(Lp lp, Stop at) {
    double born = lp.now() + jobs.takeInterarrival(lp, at);
    Way way = at.way(lp);
    jobs.create(lp, at, jobs.send(lp, way, way.pickLink(lp), born), born);
    jobs.remind(lp, at, born);
  }
}
