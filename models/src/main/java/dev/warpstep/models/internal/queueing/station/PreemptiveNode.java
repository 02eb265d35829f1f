package dev.warpstep.models.internal.queueing.station;

import dev.warpstep.model.Event;
import dev.warpstep.model.LongQueue;
import dev.warpstep.model.Lp;
import dev.warpstep.model.Setup;
import dev.warpstep.models.internal.queueing.job.Jobs;
import dev.warpstep.models.internal.queueing.job.RunningJobs;
import dev.warpstep.models.internal.queueing.job.SlotNumbers;
import dev.warpstep.models.internal.queueing.job.Slots;
import dev.warpstep.models.internal.queueing.routing.ServicePoint;
import dev.warpstep.models.internal.queueing.spec.Servers;

/**
 * Serves the jobs that come first in its order. One that loses its server goes on later from where
 * it was.
 */
final class PreemptiveNode extends BufferingNode {
  /**
   * The state that all such nodes declare together.
   *
   * @param slots those in service
   * @param timers the end of each of those services
   * @param keys each job's key in the line
   * @param remaining the service that a waiting job lacks, or when that of a running one ends
   */
  record Running(LongQueue slots, LongQueue timers, SlotNumbers keys, SlotNumbers remaining) {
    Running(Setup setup) {
      this(
          setup.longQueue("preemptive.slots"),
          setup.longQueue("preemptive.timers"),
          new SlotNumbers(setup, "preemptive.keys"),
          new SlotNumbers(setup, "preemptive.remaining"));
    }
  }

  private final ServiceOrder order;
  private final Running running;
  private final RunningJobs inService;

  PreemptiveNode(
      Jobs jobs,
      State state,
      Servers servers,
      Deadlocks deadlocks,
      ServiceOrder order,
      Running running) {
    super(jobs, state, servers, deadlocks);
    this.order = order;
    this.running = running;
    // The service left shrinks as a job runs, but the order of the ends stays.
    SlotNumbers keys =
        servers.discipline().knowsServiceTimes() ? running.remaining() : running.keys();
    inService =
        new RunningJobs(
            running.slots(),
            running.timers(),
            (lp, loser, rival) -> precedes(lp, rival, loser, keys));
  }

  @Override
  void enqueue(Lp lp, ServicePoint at, int slot) {
    double service = slots.takeService(lp, at, slot);
    running.remaining().set(lp, slot, service);
    running.keys().set(lp, slot, order.nextKey(lp, at, service));
    if (!hasFreeServer(lp)) {
      preemptFor(lp, slot);
    }
    line(lp, slot);
    serverFreed(lp);
  }

  private void preemptFor(Lp lp, int arrival) {
    int last = inService.firstToYield(lp, slot -> hasWorkLeft(lp, slot));
    if (last != Slots.NOBODY && precedes(lp, arrival, last, running.keys())) {
      lp.cancel(stop(lp, last));
      running.remaining().set(lp, last, serviceLeft(lp, last));
      line(lp, last);
    }
  }

  /** Also brings the job's key up to date. One with no work left ends in this instant. */
  private boolean hasWorkLeft(Lp lp, int slot) {
    double left = serviceLeft(lp, slot);
    if (servers.discipline().knowsServiceTimes()) {
      running.keys().set(lp, slot, left);
    }
    return left > 0;
  }

  private double serviceLeft(Lp lp, int slot) {
    return jobs.grid.between(lp.now(), running.remaining().get(lp, slot));
  }

  private boolean precedes(Lp lp, int slot, int other, SlotNumbers keys) {
    int lead = order.rankOf(slots.pointOf(lp, other)) - order.rankOf(slots.pointOf(lp, slot));
    return lead > 0 || (lead == 0 && keys.get(lp, slot) < keys.get(lp, other));
  }

  private void line(Lp lp, int slot) {
    state.line.add(lp, order.rankOf(slots.pointOf(lp, slot)), running.keys().get(lp, slot), slot);
  }

  @Override
  void serverFreed(Lp lp) {
    if (state.line.size(lp) > 0 && hasFreeServer(lp)) {
      int slot = state.line.removeFirst(lp);
      ServicePoint at = slots.pointOf(lp, slot);
      double end = jobs.after(lp, running.remaining().get(lp, slot));
      state.serving.add(lp, 1);
      at.meter.utilization(lp, servers.share());
      running.remaining().set(lp, slot, end);
      inService.add(lp, slot, jobs.remind(lp, at, end).with(jobs.slot, slot).asTimer());
    }
  }

  @Override
  void endService(Lp lp, Event reminder) {
    int slot = (int) reminder.get(jobs.slot);
    stop(lp, slot);
    sendOff(lp, slot);
  }

  /** Frees a job's server, and returns the timer of its end. */
  private long stop(Lp lp, int slot) {
    slots.pointOf(lp, slot).meter.utilization(lp, -servers.share());
    state.serving.add(lp, -1);
    return inService.remove(lp, slot);
  }
}
