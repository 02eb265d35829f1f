package dev.warpstep.models.internal.queueing.station;

import dev.warpstep.model.DoubleField;
import dev.warpstep.model.DoubleState;
import dev.warpstep.model.Event;
import dev.warpstep.model.LongQueue;
import dev.warpstep.model.LongState;
import dev.warpstep.model.Lp;
import dev.warpstep.model.Setup;
import dev.warpstep.models.internal.queueing.job.Jobs;
import dev.warpstep.models.internal.queueing.job.Node;
import dev.warpstep.models.internal.queueing.routing.ServicePoint;
import dev.warpstep.models.internal.queueing.spec.Quantity;
import dev.warpstep.models.internal.queueing.spec.Servers;

/**
 * A delay or FCFS queue that takes no part in blocking. A job's departure time is known when it
 * arrives, so it is sent on at once, and a local event records the departure. Stations with equal
 * servers share one instance.
 */
final class FcfsNode implements Node {
  /** The state and fields that all such nodes declare together. */
  static final class State {
    private final LongState present;
    private final LongQueue waitingPoints;
    private final DoubleState onlyServerFree;
    private final Heap serversFree;
    private final DoubleField arrived;
    private final DoubleField waited;

    State(Setup setup) {
      present = setup.longState("fcfs.present");
      waitingPoints = setup.longQueue("fcfs.waitingStops");
      onlyServerFree = setup.doubleState("fcfs.onlyServerFree");
      serversFree = new Heap(setup, "fcfs.serversFree");
      arrived = setup.doubleField("arrived");
      waited = setup.doubleField("waited");
    }
  }

  private final Jobs jobs;
  private final State state;
  private final Servers servers;

  FcfsNode(Jobs jobs, State state, Servers servers) {
    this.jobs = jobs;
    this.state = state;
    this.servers = servers;
  }

  @Override
  public void arrive(Lp lp, ServicePoint at, Event job) {
    long present = state.present.get(lp);
    if (present >= servers.capacity().jobs()) {
      jobs.lose(lp, at, job, Quantity.DROP_RATE);
      return;
    }
    at.meter.population(lp, 1);
    state.present.set(lp, present + 1);
    if (present < servers.count()) {
      at.meter.utilization(lp, servers.share());
    } else {
      state.waitingPoints.addLast(lp, at.id);
    }
    double service = jobs.takeService(lp, at, job);
    double start = earliestStart(lp);
    double end = jobs.grid.after(start, service);
    bookServer(lp, start, end);
    jobs.forward(lp, at, job, at.router(), end);
    jobs.remind(lp, at, end)
        .with(state.arrived, lp.now())
        .with(state.waited, jobs.grid.between(lp.now(), start));
  }

  @Override
  public void resume(Lp lp, ServicePoint at, Event departure) {
    at.meter.left(lp, departure.get(state.arrived));
    at.meter.waited(lp, departure.get(state.waited));
    boolean someoneWaits = state.present.add(lp, -1) >= servers.count();
    ServicePoint next = someoneWaits ? jobs.point(state.waitingPoints.removeFirst(lp)) : null;
    if (!at.equals(next)) {
      at.meter.utilization(lp, -servers.share());
      if (next != null) {
        next.meter.utilization(lp, servers.share());
      }
    }
  }

  @Override
  public double serviceEndedBy(Lp lp, Event departure) {
    return jobs.grid.between(
        departure.get(state.waited), jobs.grid.between(departure.get(state.arrived), lp.now()));
  }

  @Override
  public double earliestStart(Lp lp) {
    if (servers.count() == 1) {
      return Math.max(lp.now(), state.onlyServerFree.get(lp));
    }
    Heap free = state.serversFree;
    return free.size(lp) == servers.count() ? Math.max(lp.now(), free.firstKey(lp)) : lp.now();
  }

  /** Gives a service to the server that is free first. */
  private void bookServer(Lp lp, double start, double end) {
    if (servers.count() == 1) {
      state.onlyServerFree.set(lp, end);
    } else if (servers.count() != Servers.UNLIMITED) {
      Heap free = state.serversFree;
      if (free.size(lp) > 0 && free.firstKey(lp) <= start) {
        free.removeFirst(lp);
      }
      free.add(lp, 0, end, 0);
    }
  }
}
