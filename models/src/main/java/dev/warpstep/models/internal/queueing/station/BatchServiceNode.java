package dev.warpstep.models.internal.queueing.station;

import dev.warpstep.model.Event;
import dev.warpstep.model.Lp;
import dev.warpstep.models.internal.queueing.job.Jobs;
import dev.warpstep.models.internal.queueing.job.Postponements;
import dev.warpstep.models.internal.queueing.routing.ServicePoint;
import dev.warpstep.models.internal.queueing.spec.Servers;
import dev.warpstep.models.internal.queueing.spec.Station;

/**
 * Serves several jobs on one server at once, for a time that is drawn for the first of them. That
 * one's class is charged with the server.
 */
final class BatchServiceNode extends BufferingNode {
  /** These stand for a slot in the reminders that are about a whole batch. */
  private static final int START = -2;

  private static final int END = -3;

  private final ServiceOrder order;
  private final Station.Batches batches;

  BatchServiceNode(
      Jobs jobs,
      State state,
      Servers servers,
      Deadlocks deadlocks,
      ServiceOrder order,
      Station.Batches batches) {
    super(jobs, state, servers, deadlocks);
    this.order = order;
    this.batches = batches;
  }

  /**
   * The jobs that come in this instant should share a batch, so its start is an event of its own.
   */
  @Override
  void enqueue(Lp lp, ServicePoint at, int slot) {
    state.line.add(lp, order.rankOf(at), order.nextKey(lp, at, Double.NaN), slot);
    offerServers(lp, at);
  }

  private void offerServers(Lp lp, ServicePoint at) {
    if (canStart(lp)) {
      jobs.remind(lp, at, lp.now()).with(jobs.slot, START).priority(1);
    }
  }

  @Override
  void endService(Lp lp, Event reminder) {
    ServicePoint at = jobs.pointOf(reminder);
    int slot = (int) reminder.get(jobs.slot);
    if (slot == START) {
      startBatches(lp, at, reminder);
    } else if (slot == END) {
      state.serving.add(lp, -1);
      at.meter.utilization(lp, -servers.share());
      offerServers(lp, at);
    } else {
      served(lp, slot);
    }
  }

  @Override
  void serverFreed(Lp lp) {
    // The server is free when its whole batch has gone.
  }

  /** A start is pending whenever one is possible. */
  @Override
  boolean maySoonServe(Lp lp, Event event) {
    return canStart(lp);
  }

  private void startBatches(Lp lp, ServicePoint at, Event start) {
    Postponements later = state.postponements;
    if (later != null && canStart(lp) && later.canWait(start)) {
      later.postpone(lp, at, start, jobs.due).priority(1);
      return;
    }
    while (canStart(lp)) {
      startBatch(lp);
    }
  }

  private boolean canStart(Lp lp) {
    return hasFreeServer(lp) && state.line.size(lp) >= batches.least();
  }

  private void startBatch(Lp lp) {
    int size = Math.min(state.line.size(lp), batches.most());
    int first = order.takeFirst(lp, state);
    ServicePoint leader = slots.pointOf(lp, first);
    double service = slots.takeService(lp, leader, first);
    for (int job = 0; job < size; job++) {
      int slot = job == 0 ? first : order.takeFirst(lp, state);
      slots.work.set(lp, slot, service);
      beginService(lp, slots.pointOf(lp, slot), slot, jobs.after(lp, service));
    }
    state.serving.add(lp, 1);
    leader.meter.utilization(lp, servers.share());
    jobs.remind(lp, leader, jobs.after(lp, service)).with(jobs.slot, END);
  }
}
