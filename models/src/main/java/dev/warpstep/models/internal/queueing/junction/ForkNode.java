package dev.warpstep.models.internal.queueing.junction;

import dev.warpstep.model.Event;
import dev.warpstep.model.LongState;
import dev.warpstep.model.Lp;
import dev.warpstep.model.Outgoing;
import dev.warpstep.models.internal.queueing.job.Jobs;
import dev.warpstep.models.internal.queueing.job.Node;
import dev.warpstep.models.internal.queueing.job.Parts;
import dev.warpstep.models.internal.queueing.meter.Meter;
import dev.warpstep.models.internal.queueing.network.Network;
import dev.warpstep.models.internal.queueing.routing.Router;
import dev.warpstep.models.internal.queueing.routing.ServicePoint;
import dev.warpstep.models.internal.queueing.spec.Quantity;
import java.util.List;
import java.util.Optional;

/** Splits jobs into tasks. In a network without joins, the tasks count as jobs. */
final class ForkNode implements Node {
  private final Jobs jobs;
  private final LongState jobsSplit;
  private final boolean joined;
  private final List<TaskPlan> plans;
  private final List<Boolean> sendsTaskCount;
  private final List<Optional<Meter>> jobsUnderWay;

  ForkNode(Parts parts, int lp, LongState jobsSplit) {
    jobs = parts.jobs();
    this.jobsSplit = jobsSplit;
    joined = parts.network().paths().forkDepth() > 0;
    plans = parts.byPoint(lp, visit -> new TaskPlan(visit.split()));
    sendsTaskCount = parts.byPoint(lp, visit -> !visit.split().isFixed());
    jobsUnderWay =
        parts.byPoint(lp, visit -> parts.meters().extra(visit, Quantity.FORK_JOIN_POPULATION));
  }

  @Override
  public void arrive(Lp lp, ServicePoint at, Event job) {
    countIn(lp, at, 1);
    split(lp, at, job);
  }

  /** Counts a job from when it comes to the fork, if that is asked for. */
  void countIn(Lp lp, ServicePoint at, int change) {
    Optional<Meter> meter = jobsUnderWay.get(at.index);
    if (meter.isPresent()) {
      meter.get().record(lp, Quantity.FORK_JOIN_POPULATION, change);
    }
  }

  /** Returns whether the job had any task. If not, it is lost. */
  boolean split(Lp lp, ServicePoint at, Event job) {
    int[] links = plans.get(at.index).draw(lp.random());
    if (links.length == 0) {
      countIn(lp, at, -1);
      jobs.lose(lp, at, job, Quantity.DROP_RATE);
      return false;
    }
    at.meter.passed(lp);
    long family = jobsSplit.add(lp, 1) * Network.MAX_STATIONS + lp.id();
    Router router = at.router();
    for (int link : links) {
      Outgoing task = jobs.copy(lp, at, job, jobs.send(lp, router, link, lp.now()));
      if (joined) {
        label(task, at, family, links.length);
      }
    }
    if (!joined) {
      countAsJobs(lp, at, links);
    }
    return true;
  }

  private void label(Outgoing task, ServicePoint at, long family, int tasks) {
    jobs.pack(task, jobs.luggage.family(at.depth), family);
    if (sendsTaskCount.get(at.index)) {
      jobs.pack(task, jobs.luggage.taskCount(at.depth), tasks);
    }
  }

  private void countAsJobs(Lp lp, ServicePoint at, int[] links) {
    int ofSameClass = 0;
    for (int link : links) {
      Meter system = jobs.point(at.router().point(link)).system;
      if (system.equals(at.system)) {
        ofSameClass++;
      } else {
        system.population(lp, 1);
      }
    }
    at.system.population(lp, ofSameClass - 1);
  }
}
