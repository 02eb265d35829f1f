package dev.warpstep.models.internal.queueing.station;

import dev.warpstep.model.Event;
import dev.warpstep.model.Lp;
import dev.warpstep.models.internal.queueing.job.Jobs;
import dev.warpstep.models.internal.queueing.routing.ServicePoint;
import dev.warpstep.models.internal.queueing.spec.Servers;

/** Serves each job without a break, so that it can be sent on when its service starts. */
final class NonPreemptiveNode extends BufferingNode {
  private final ServiceOrder order;
  private final boolean knowsServiceTimes;

  NonPreemptiveNode(
      Jobs jobs, State state, Servers servers, Deadlocks deadlocks, ServiceOrder order) {
    super(jobs, state, servers, deadlocks);
    this.order = order;
    knowsServiceTimes = servers.discipline().knowsServiceTimes();
  }

  @Override
  void enqueue(Lp lp, ServicePoint at, int slot) {
    double service = knowsServiceTimes ? slots.takeService(lp, at, slot) : Double.NaN;
    if (hasFreeServer(lp)) {
      startService(lp, at, slot);
    } else {
      state.line.add(lp, order.rankOf(at), order.nextKey(lp, at, service), slot);
    }
  }

  @Override
  void endService(Lp lp, Event reminder) {
    state.serving.add(lp, -1);
    jobs.pointOf(reminder).meter.utilization(lp, -servers.share());
    served(lp, (int) reminder.get(jobs.slot));
  }

  @Override
  void serverFreed(Lp lp) {
    if (state.line.size(lp) > 0) {
      int slot = order.takeFirst(lp, state);
      startService(lp, slots.pointOf(lp, slot), slot);
    }
  }

  private void startService(Lp lp, ServicePoint at, int slot) {
    state.serving.add(lp, 1);
    at.meter.utilization(lp, servers.share());

    double service = knowsServiceTimes ? slots.work.get(lp, slot) : slots.takeService(lp, at, slot);
    beginService(lp, at, slot, jobs.after(lp, service));
  }
}
