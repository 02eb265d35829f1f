package dev.warpstep.models.internal.queueing.station;

import dev.warpstep.model.DoubleArray;
import dev.warpstep.model.Event;
import dev.warpstep.model.LongState;
import dev.warpstep.model.Lp;
import dev.warpstep.model.Setup;
import dev.warpstep.models.internal.queueing.job.Jobs;
import dev.warpstep.models.internal.queueing.job.Node;
import dev.warpstep.models.internal.queueing.job.Parts;
import dev.warpstep.models.internal.queueing.job.Postponements;
import dev.warpstep.models.internal.queueing.job.SlotNumbers;
import dev.warpstep.models.internal.queueing.job.Slots;
import dev.warpstep.models.internal.queueing.routing.Router;
import dev.warpstep.models.internal.queueing.routing.ServicePoint;
import dev.warpstep.models.internal.queueing.routing.ServicePoints;
import dev.warpstep.models.internal.queueing.spec.Capacity;
import dev.warpstep.models.internal.queueing.spec.Discipline;
import dev.warpstep.models.internal.queueing.spec.Quantity;
import dev.warpstep.models.internal.queueing.spec.Servers;
import java.util.Optional;
import java.util.function.Predicate;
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

    private final Door door;
    private final @Nullable Patience patience;

    /** Only in a network with ties, and a queue at which their order matters. */
    final @Nullable Postponements postponements;

    /**
     * In a network that counts jobs at doors: when each job came to the door, or NaN once it counts
     * at the next station.
     */
    private final @Nullable SlotNumbers counted;

    State(Parts parts, boolean ordersTies) {
      Setup setup = parts.setup();
      ServicePoints servicePoints = parts.points();
      slots = parts.slots().get();
      line = new Heap(setup, "line", slots.arrived);
      serving = setup.longState("serving");
      blocked = setup.longState("blocked");
      marks = setup.doubleArray("marks", lp -> servicePoints.at(lp).size());
      present = setup.longState("present");
      door = new Door(setup.longQueue("door"));
      counted =
          parts.network().stations().stream().anyMatch(station -> station.capacity().countsAtDoor())
              ? new SlotNumbers(setup, "slots.counted")
              : null;
      patience = Patience.of(parts);
      postponements = ordersTies ? parts.postponements().get().orElse(null) : null;
    }
  }

  final Jobs jobs;
  final State state;
  final Slots slots;
  final Servers servers;
  private final Deadlocks deadlocks;
  private final boolean countsAtDoor;

  BufferingNode(Jobs jobs, State state, Servers servers, Deadlocks deadlocks) {
    this.jobs = jobs;
    this.state = state;
    this.slots = state.slots;
    this.servers = servers;
    this.deadlocks = deadlocks;
    countsAtDoor = servers.capacity().countsAtDoor();
  }

  /** Takes a job that has been let in. */
  abstract void enqueue(Lp lp, ServicePoint at, int slot);

  /** Handles the reminder that a service ends. */
  abstract void endService(Lp lp, Event reminder);

  /** Learns that a job has left. */
  abstract void serverFreed(Lp lp);

  /** Gives up a job that has been let in and not yet dispatched. */
  void withdraw(Lp lp, ServicePoint at, int slot) {
    state.line.remove(lp, slot);
  }

  @Override
  public final void arrive(Lp lp, ServicePoint at, Event job) {
    int sender = job.is(jobs.offer) ? job.sender() : Slots.NOBODY;
    // A job that comes back to its own station still has its place there.
    if (!isFull(lp) || sender == lp.id()) {
      admit(lp, store(lp, at, job), sender, job.get(jobs.slot));
    } else if (!at.drops) {
      waitAtDoor(lp, at, job, sender);
    } else if (state.blocked.get(lp) > 0
        && servers.capacity().whenFull() == Capacity.WhenFull.DROP) {
      // A release may yet make room in this instant, and departures come before arrivals.
      waitAtDoor(lp, at, job, sender);
      jobs.send(lp, at, Math.nextUp(lp.now()), jobs.release)
          .with(jobs.slot, Slots.NOBODY)
          .priority(-2);
    } else {
      jobs.lose(lp, at, job, Quantity.DROP_RATE);
    }
  }

  @Override
  public final void resume(Lp lp, ServicePoint at, Event event) {
    if (state.patience != null && event.is(state.patience.runsOut)) {
      if (state.postponements != null && maySoonServe(lp, event)) {
        state.patience.extend(
            lp,
            (int) event.get(jobs.slot),
            state.postponements.postpone(lp, at, event, state.patience.runsOut));
      } else {
        renege(lp, at, (int) event.get(jobs.slot));
      }
    } else if (!event.is(jobs.release)) {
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
    endPatience(lp, slot);
    Router router = at.router();
    if (router.links() == 0) {
      slots.offeredTo.set(lp, slot, lp.id());
      return;
    }
    int link = router.pickLink(lp);
    ServicePoint next = jobs.point(router.point(link));
    // A job that was served by sharing has no server of its own to hold.
    if (next.blocks && !(next.stalls && sharesServers())) {
      slots.offeredTo.set(lp, slot, next.lp);
      slots.pack(
          lp,
          slot,
          jobs.send(lp, next, jobs.grid.after(time, router.drawDelay(lp, link)), jobs.offer)
              .with(jobs.slot, slot));
    } else {
      slots.pack(lp, slot, jobs.send(lp, router, link, time));
    }
  }

  /** Starts a service that nothing can interrupt. */
  final void beginService(Lp lp, ServicePoint at, int slot, double end) {
    at.meter.waited(lp, lp.now() - slots.arrived.get(lp, slot));
    dispatch(lp, at, slot, end);
    jobs.remind(lp, at, end).with(jobs.slot, slot);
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
        lp,
        Math.max(
            0,
            jobs.grid.between(slots.arrived.get(lp, slot), lp.now()) - slots.work.get(lp, slot)));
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

  /** Returns whether a service may yet start in this instant, so that an event should wait. */
  boolean maySoonServe(Lp lp, Event event) {
    return state.blocked.get(lp) > 0
        && state.postponements != null
        && state.postponements.canWait(event);
  }

  final boolean hasFreeServer(Lp lp) {
    return state.serving.get(lp) + state.blocked.get(lp) < servers.count();
  }

  /** Returns how many of the jobs that wait for a server pass a test. */
  final int waiting(Lp lp, Predicate<ServicePoint> counts) {
    int waiting = 0;
    for (int index = sharesServers() ? -1 : state.line.size(lp) - 1; index >= 0; index--) {
      waiting += counts.test(slots.pointOf(lp, state.line.item(lp, index))) ? 1 : 0;
    }
    for (int place = 0; place < state.door.size(lp); place++) {
      waiting += counts.test(slots.pointOf(lp, state.door.slotAt(lp, place))) ? 1 : 0;
    }
    return waiting;
  }

  final int waiting(Lp lp) {
    return (sharesServers() ? 0 : state.line.size(lp)) + state.door.size(lp);
  }

  private boolean sharesServers() {
    return servers.discipline().order() == Discipline.Order.ALL_AT_ONCE;
  }

  @Override
  public final double serviceEndedBy(Lp lp, Event event) {
    int slot = (int) event.get(jobs.slot);
    return jobs.isReminder(event) && !sharesServers() && slot >= 0
        ? slots.work.get(lp, slot)
        : Double.NaN;
  }

  final boolean isFull(Lp lp) {
    return state.present.get(lp) >= servers.capacity().jobs();
  }

  /** Some queues count a job, towards their capacity too, from when it comes to the door. */
  private int store(Lp lp, ServicePoint at, Event job) {
    int slot = slots.store(lp, at, job);
    if (countsAtDoor) {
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
    if (state.patience != null) {
      state.patience.begin(lp, at, slot);
    }
  }

  private void endPatience(Lp lp, int slot) {
    if (state.patience != null) {
      state.patience.end(lp, slot);
    }
  }

  private void renege(Lp lp, ServicePoint at, int slot) {
    endPatience(lp, slot);
    Optional<Door.Waiter> atDoor = state.door.remove(lp, slot);
    atDoor.ifPresentOrElse(
        waiter -> release(lp, waiter.sender(), waiter.sendersSlot()), () -> withdraw(lp, at, slot));
    state.present.add(lp, -1);
    at.meter.population(lp, -1);
    slots.lose(lp, slot, Quantity.RENEGING_RATE);
    if (atDoor.isEmpty()) {
      admitFromDoor(lp);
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
    state.door.add(lp, store(lp, at, job), sender, job.get(jobs.slot));
  }

  private void dropThoseAtDoor(Lp lp) {
    while (!state.door.isEmpty(lp)) {
      slots.lose(lp, state.door.removeFirst(lp).slot(), Quantity.DROP_RATE);
    }
  }

  /** Frees the place that a job's sender holds for it, if there is one. */
  final void release(Lp lp, int sender, long sendersSlot) {
    if (sender != Slots.NOBODY) {
      lp.send(sender, 0, jobs.release).with(jobs.slot, sendersSlot).priority(-1);
    }
  }

  private void admit(Lp lp, int slot, int sender, long sendersSlot) {
    release(lp, sender, sendersSlot);
    ServicePoint at = slots.pointOf(lp, slot);
    slots.arrived.set(lp, slot, lp.now());
    if (!countsAtDoor) {
      count(lp, at, slot);
    }
    enqueue(lp, at, slot);
  }

  private void leave(Lp lp, int slot) {
    remove(lp, slot);
    serverFreed(lp);
    admitFromDoor(lp);
  }

  private void admitFromDoor(Lp lp) {
    if (!state.door.isEmpty(lp) && (!isFull(lp) || countsAtDoor)) {
      Door.Waiter waiter = state.door.removeFirst(lp);
      admit(lp, waiter.slot(), waiter.sender(), waiter.sendersSlot());
    }
  }
}
