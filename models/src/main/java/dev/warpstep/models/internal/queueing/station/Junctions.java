package dev.warpstep.models.internal.queueing.station;

import dev.warpstep.model.LongState;
import dev.warpstep.model.Outgoing;
import dev.warpstep.model.Setup;
import dev.warpstep.models.internal.queueing.routing.Router;
import dev.warpstep.models.internal.queueing.spec.Network;
import dev.warpstep.models.internal.queueing.spec.Station;

/** Makes the nodes that no job stays in: sinks, class switches and forks. */
final class Junctions {
  private final Jobs jobs;
  private final LongState jobsSplit;

  Junctions(Setup setup, Jobs jobs) {
    this.jobs = jobs;
    jobsSplit = setup.longState("jobsSplit");
  }

  Node sink() {
    return (lp, at, job) -> {
      at.meter.passed(lp);
      at.system.left(lp, jobs.born(job));
    };
  }

  Node classSwitch() {
    return (lp, at, job) -> {
      Router router = at.switchClass(lp);
      if (!router.system.equals(at.system)) {
        at.system.population(lp, -1);
        router.system.population(lp, 1);
      }
      jobs.forward(lp, at, job, router, lp.now());
    };
  }

  /** In a network without joins, the tasks count as jobs. */
  Node fork(Station.Fork fork, boolean joined) {
    return (lp, at, job) -> {
      at.meter.passed(lp);
      if (!joined) {
        at.system.population(lp, fork.tasks() - 1);
      }
      long family = jobsSplit.add(lp, 1) * Network.MAX_STATIONS + lp.id();
      Router router = at.router();
      for (int task = 0; task < fork.tasks(); task++) {
        Outgoing next =
            jobs.copy(lp, at, job, jobs.send(lp, router, task % router.links(), lp.now()));
        if (joined) {
          jobs.pack(next, jobs.familyWord(at.depth), family);
        }
      }
    };
  }
}
