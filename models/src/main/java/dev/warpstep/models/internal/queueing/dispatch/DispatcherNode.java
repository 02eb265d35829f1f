package dev.warpstep.models.internal.queueing.dispatch;

import dev.warpstep.model.Event;
import dev.warpstep.model.Lp;
import dev.warpstep.models.internal.queueing.job.Jobs;
import dev.warpstep.models.internal.queueing.job.Node;
import dev.warpstep.models.internal.queueing.routing.ServicePoint;
import java.util.List;
import java.util.Optional;

/**
 * Routes the jobs that leave another station. One that goes by state first waits for the reports of
 * the departures at its time, its own among them.
 */
final class DispatcherNode implements Node {
  /** Sends on a job of one class. */
  interface Policy {
    void route(Lp lp, ServicePoint at, Event job);
  }

  private final Jobs jobs;
  private final Optional<Reports> reports;
  private final KnownValues known;
  private final List<Policy> policies;

  /** It has reports only if it follows a gauge. */
  DispatcherNode(Jobs jobs, Optional<Reports> reports, KnownValues known, List<Policy> policies) {
    this.jobs = jobs;
    this.reports = reports;
    this.known = known;
    this.policies = policies;
  }

  @Override
  public void start(Lp lp) {
    known.start(lp);
  }

  @Override
  public void arrive(Lp lp, ServicePoint at, Event job) {
    if (reports.isPresent()) {
      jobs.copy(lp, at, job, jobs.remind(lp, at, lp.now()));
    } else {
      policies.get(at.index).route(lp, at, job);
    }
  }

  @Override
  public void resume(Lp lp, ServicePoint at, Event event) {
    Reports followed = reports.orElseThrow();
    if (event.is(followed.type())) {
      known.set(lp, (int) event.get(jobs.slot), event.get(followed.value()));
    } else {
      policies.get(at.index).route(lp, at, event);
    }
  }
}
