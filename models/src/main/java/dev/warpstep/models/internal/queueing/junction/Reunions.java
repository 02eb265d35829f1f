package dev.warpstep.models.internal.queueing.junction;

import dev.warpstep.model.Event;
import dev.warpstep.model.Lp;
import dev.warpstep.models.internal.queueing.job.Jobs;
import dev.warpstep.models.internal.queueing.job.Parts;
import dev.warpstep.models.internal.queueing.meter.Meter;
import dev.warpstep.models.internal.queueing.network.Paths.Visit;
import dev.warpstep.models.internal.queueing.network.Signals;
import dev.warpstep.models.internal.queueing.routing.Router;
import dev.warpstep.models.internal.queueing.routing.ServicePoint;
import dev.warpstep.models.internal.queueing.spec.Quantity;
import java.util.HashMap;
import java.util.Map;

/** Sends on the jobs that joins have made whole, and lets their forks know. */
final class Reunions {
  private final Jobs jobs;
  private final Map<Integer, ServicePoint> limitedForks = new HashMap<>();
  private final Map<Integer, Meter> jobsUnderWay = new HashMap<>();
  private final boolean anyForkAsks;

  Reunions(Parts parts) {
    jobs = parts.jobs();
    for (Visit join : parts.network().paths().visits()) {
      if (join.joins()) {
        Signals.limitedForkOf(join)
            .ifPresent(fork -> limitedForks.put(join.id(), jobs.point(fork.id())));
        join.latestFork()
            .flatMap(fork -> parts.meters().extra(fork, Quantity.FORK_JOIN_POPULATION))
            .ifPresent(meter -> jobsUnderWay.put(join.id(), meter));
      }
    }
    anyForkAsks = !limitedForks.isEmpty() || !jobsUnderWay.isEmpty();
  }

  /** Takes the task that completes a job, or a whole job that passes. */
  void sendOn(Lp lp, ServicePoint at, Event task) {
    if (anyForkAsks) {
      tellFork(lp, at);
    }
    Router router = at.leave(lp);
    if (router.links() > 0) {
      jobs.forward(lp, at, task, router, lp.now());
    }
  }

  private void tellFork(Lp lp, ServicePoint at) {
    ServicePoint fork = limitedForks.get(at.id);
    if (fork != null) {
      jobs.send(lp, fork, lp.now(), jobs.release).priority(-1);
    }
    Meter meter = jobsUnderWay.get(at.id);
    if (meter != null) {
      meter.record(lp, Quantity.FORK_JOIN_POPULATION, -1);
    }
  }
}
