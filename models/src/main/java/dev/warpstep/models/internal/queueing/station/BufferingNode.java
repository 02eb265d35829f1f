package dev.warpstep.models.internal.queueing.station;

import dev.warpstep.model.DoubleArray;
import dev.warpstep.model.Event;
import dev.warpstep.model.LongQueue;
import dev.warpstep.model.LongState;
import dev.warpstep.model.Lp;
import dev.warpstep.model.Setup;
import dev.warpstep.models.internal.queueing.routing.Router;
import dev.warpstep.models.internal.queueing.routing.ServicePoint;
import dev.warpstep.models.internal.queueing.routing.ServicePoints;
import dev.warpstep.models.internal.queueing.spec.Discipline;
import dev.warpstep.models.internal.queueing.spec.Servers;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A station that must keep its jobs, because later arrivals or blocking decide when they leave. It
 * looks after capacity and blocking, and leaves the order of service to a subclass.
 *
 * <p>A job bound for a station that blocks is sent as an offer, and keeps its place here. The other
 * station lines it up at its door, and answers with a release once it has let the job in.
 */
abstract class BufferingNode implements Node {
  /** The state that all such nodes declare together. */
  static final class State {
    final Slots slots;
    final Heap line;

    /** The jobs that are being served. */
    final LongState serving;

    /** The jobs that have been served and wait for a release. */
    final LongState blocked;

    /** A number for each service point, which is the discipline's to use. */
    final DoubleArray marks;

    private final LongState present;

    /** For each job at the door: its slot here, then its sender and its slot there. */
    private final LongQueue door;

    /**
     * In a network whose queues stall: when each job came to the door, or NaN once it counts at the
     * next station.
     */
    private final @Nullable SlotNumbers counted;

    State(Setup setup, Jobs jobs, ServicePoints servicePoints, boolean stalls) {
      slots = new Slots(setup, jobs);
      line = new Heap(setup, "line");
      serving = setup.longState("serving");
      blocked = setup.longState("blocked");
      marks = setup.doubleArray("marks", lp -> servicePoints.at(lp).size());
      present = setup.longState("present");
      door = setup.longQueue("door");
      counted = stalls ? new SlotNumbers(setup, "slots.counted") : null;
    }
  }

  final Jobs jobs;
  final State state;
  final Slots slots;
  final Servers servers;
  private final Deadlocks deadlocks;

  BufferingNode(Jobs jobs, State state, Servers servers, Deadlocks deadlocks) {
    this.jobs = jobs;
    this.state = state;
    this.slots = state.slots;
    this.servers = servers;
    this.deadlocks = deadlocks;
  }

  /** Takes a job that has been let in. */
  abstract void enqueue(Lp lp, ServicePoint at, int slot);

  /** Handles the reminder that a service ends. */
  abstract void endService(Lp lp, Event reminder);

  /** Learns that a job has left. */
  abstract void serverFreed(Lp lp);

  @Override
  public final void arrive(Lp lp, ServicePoint at, Event job) {
    int sender = job.is(jobs.offer) ? job.sender() : Slots.NOBODY;
    // A job that comes back to its own station still has its place there.
    if (!isFull(lp) || sender == lp.id()) {
      admit(lp, store(lp, at, job), sender, job.get(jobs.slot));
    } else if (at.blocks) {
      waitAtDoor(lp, at, job, sender);
    } else if (state.blocked.get(lp) > 0) {
      // A release may yet make room in this instant, and departures come before arrivals.
      waitAtDoor(lp, at, job, sender);
      jobs.send(lp, at, Math.nextUp(lp.now()), jobs.release)
          .with(jobs.slot, Slots.NOBODY)
          .priority(-2);
    } else {
      Jobs.drop(lp, at);
    }
  }

  @Override
  public final void resume(Lp lp, ServicePoint at, Event event) {
    if (!event.is(jobs.release)) {
      endService(lp, event);
    } else if (event.get(jobs.slot) == Slots.NOBODY) {
      dropThoseAtDoor(lp);
    } else {
      state.blocked.add(lp, -1);
      leave(lp, (int) event.get(jobs.slot));
    }
  }

  @Override
  public final void finish(Lp lp) {
    // A queue that stalls takes no job while another waits at its door.
    boolean closed = servers.capacity().stalls() ? !state.door.isEmpty(lp) : isFull(lp);
    if (!servers.capacity().blocks() || !closed || state.serving.get(lp) > 0) {
      return;
    }
    int[] awaited =
        IntStream.range(0, slots.offeredTo.size(lp))
            .map(slot -> (int) slots.offeredTo.get(lp, slot))
            .filter(station -> station != Slots.NOBODY)
            .toArray();
    deadlocks.recordStall(lp, awaited);
  }

  /** Sends on a job whose service ends at the given time. */
  final void dispatch(Lp lp, ServicePoint at, int slot, double time) {
    Router router = at.router();
    int link = router.pickLink(lp);
    ServicePoint next = jobs.point(router.point(link));
    // A job that was served by sharing has no server of its own to hold.
    if (next.blocks
        && !(next.stalls && servers.discipline().order() == Discipline.Order.ALL_AT_ONCE)) {
      slots.offeredTo.set(lp, slot, next.lp);
      slots.pack(
          lp,
          slot,
          jobs.send(lp, next, time + router.drawDelay(lp, link), jobs.offer).with(jobs.slot, slot));
    } else {
      slots.pack(lp, slot, jobs.send(lp, router, link, time));
    }
  }

  /** Lets a job go that has been dispatched and served, unless it must wait for a release. */
  final void served(Lp lp, int slot) {
    if (!holdsForRelease(lp, slot)) {
      leave(lp, slot);
    }
  }

  /** Ends a service that could be interrupted, and so has not been dispatched. */
  final void sendOff(Lp lp, int slot) {
    ServicePoint at = slots.pointOf(lp, slot);
    at.meter.waited(
        lp, Math.max(0, lp.now() - slots.arrived.get(lp, slot) - slots.work.get(lp, slot)));
    dispatch(lp, at, slot, lp.now());
    served(lp, slot);
  }

  /**
   * Blocks a served job's place if it has been offered. At a queue that stalls it counts from now
   * on, and not here.
   */
  final boolean holdsForRelease(Lp lp, int slot) {
    int next = (int) slots.offeredTo.get(lp, slot);
    if (next == Slots.NOBODY) {
      return false;
    }
    state.blocked.add(lp, 1);
    if (state.counted != null && jobs.stallsAt(next)) {
      uncount(lp, slot);
      state.counted.set(lp, slot, Double.NaN);
    }
    return true;
  }

  final boolean hasFreeServer(Lp lp) {
    return state.serving.get(lp) + state.blocked.get(lp) < servers.count();
  }

  private boolean isFull(Lp lp) {
    return state.present.get(lp) >= servers.capacity().jobs();
  }

  /** A queue that stalls counts a job, towards its capacity too, from when it comes to the door. */
  private int store(Lp lp, ServicePoint at, Event job) {
    int slot = slots.store(lp, at, job);
    if (at.stalls) {
      count(lp, at, slot);
    }
    return slot;
  }

  private void count(Lp lp, ServicePoint at, int slot) {
    state.present.add(lp, 1);
    at.meter.population(lp, 1);
    if (state.counted != null) {
      state.counted.set(lp, slot, lp.now());
    }
  }

  private void uncount(Lp lp, int slot) {
    double since =
        state.counted == null ? slots.arrived.get(lp, slot) : state.counted.get(lp, slot);
    if (!Double.isNaN(since)) {
      slots.pointOf(lp, slot).meter.left(lp, since);
      state.present.add(lp, -1);
    }
  }

  /** Frees a job's slot, without yet giving its server to another. */
  final void remove(Lp lp, int slot) {
    uncount(lp, slot);
    slots.vacate(lp, slot);
  }

  private void waitAtDoor(Lp lp, ServicePoint at, Event job, int sender) {
    state.door.addLast(lp, store(lp, at, job));
    state.door.addLast(lp, sender);
    state.door.addLast(lp, job.get(jobs.slot));
  }

  private void dropThoseAtDoor(Lp lp) {
    while (!state.door.isEmpty(lp)) {
      int slot = (int) state.door.removeFirst(lp);
      state.door.removeFirst(lp);
      state.door.removeFirst(lp);
      Jobs.drop(lp, slots.pointOf(lp, slot));
      slots.vacate(lp, slot);
    }
  }

  private void admit(Lp lp, int slot, int sender, long sendersSlot) {
    if (sender != Slots.NOBODY) {
      lp.send(sender, 0, jobs.release).with(jobs.slot, sendersSlot).priority(-1);
    }
    ServicePoint at = slots.pointOf(lp, slot);
    slots.arrived.set(lp, slot, lp.now());
    if (!at.stalls) {
      count(lp, at, slot);
    }
    enqueue(lp, at, slot);
  }

  private void leave(Lp lp, int slot) {
    remove(lp, slot);
    serverFreed(lp);
    LongQueue door = state.door;
    if (!door.isEmpty(lp) && (!isFull(lp) || servers.capacity().stalls())) {
      admit(lp, (int) door.removeFirst(lp), (int) door.removeFirst(lp), door.removeFirst(lp));
    }
  }
}
