package dev.warpstep.models.internal.queueing.station;

import dev.warpstep.model.Event;
import dev.warpstep.model.Lp;
import dev.warpstep.models.internal.queueing.job.Jobs;
import dev.warpstep.models.internal.queueing.routing.ServicePoint;
import dev.warpstep.models.internal.queueing.spec.Servers;

/**
 * A delay before a queue that stalls. While one of its jobs waits at a door, those that are done
 * stay here in a line.
 */
final class StallingDelayNode extends BufferingNode {
  StallingDelayNode(Jobs jobs, State state, Servers servers, Deadlocks deadlocks) {
    super(jobs, state, servers, deadlocks);
  }

  @Override
  void enqueue(Lp lp, ServicePoint at, int slot) {
    at.meter.utilization(lp, 1);
    at.meter.waited(lp, 0);
    jobs.remind(lp, at, jobs.after(lp, slots.takeService(lp, at, slot))).with(jobs.slot, slot);
  }

  @Override
  void endService(Lp lp, Event reminder) {
    state.marks.set(lp, 0, state.marks.get(lp, 0) + 1);
    state.line.add(lp, 0, state.marks.get(lp, 0), (int) reminder.get(jobs.slot));
    serverFreed(lp);
  }

  @Override
  void serverFreed(Lp lp) {
    while (state.line.size(lp) > 0 && state.blocked.get(lp) == 0) {
      int slot = state.line.removeFirst(lp);
      ServicePoint at = slots.pointOf(lp, slot);
      at.meter.utilization(lp, -1);
      dispatch(lp, at, slot, lp.now());
      if (!holdsForRelease(lp, slot)) {
        remove(lp, slot);
      }
    }
  }
}
