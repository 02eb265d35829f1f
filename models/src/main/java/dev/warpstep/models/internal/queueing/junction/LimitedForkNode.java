package dev.warpstep.models.internal.queueing.junction;

import dev.warpstep.model.Event;
import dev.warpstep.model.LongQueue;
import dev.warpstep.model.LongState;
import dev.warpstep.model.Lp;
import dev.warpstep.model.Setup;
import dev.warpstep.models.internal.queueing.job.Jobs;
import dev.warpstep.models.internal.queueing.job.Node;
import dev.warpstep.models.internal.queueing.job.Slots;
import dev.warpstep.models.internal.queueing.routing.ServicePoint;

/** A fork that keeps jobs in a line while as many as it has room for are yet to be joined. */
final class LimitedForkNode implements Node {
  /** The state that all such nodes declare together. */
  record State(Slots slots, LongState inside, LongQueue line) {
    State(Setup setup, Slots slots) {
      this(slots, setup.longState("fork.inside"), setup.longQueue("fork.line"));
    }
  }

  private final Jobs jobs;
  private final ForkNode fork;
  private final int room;
  private final State state;

  LimitedForkNode(Jobs jobs, ForkNode fork, int room, State state) {
    this.jobs = jobs;
    this.fork = fork;
    this.room = room;
    this.state = state;
  }

  @Override
  public void arrive(Lp lp, ServicePoint at, Event job) {
    fork.countIn(lp, at, 1);
    if (state.inside().get(lp) < room) {
      state.inside().add(lp, 1);
      at.meter.responded(lp, lp.now());
      split(lp, at, job);
    } else {
      int slot = state.slots().store(lp, at, job);
      state.slots().arrived.set(lp, slot, lp.now());
      state.line().addLast(lp, slot);
      at.meter.population(lp, 1);
    }
  }

  @Override
  public void resume(Lp lp, ServicePoint at, Event event) {
    if (event.is(jobs.release)) {
      passOnRoom(lp);
    } else {
      split(lp, at, event);
    }
  }

  private void split(Lp lp, ServicePoint at, Event job) {
    if (!fork.split(lp, at, job)) {
      passOnRoom(lp);
    }
  }

  /** The first job in the line gets the room, and comes back as an event to be split. */
  private void passOnRoom(Lp lp) {
    if (state.line().isEmpty(lp)) {
      state.inside().add(lp, -1);
      return;
    }
    Slots slots = state.slots();
    int slot = (int) state.line().removeFirst(lp);
    ServicePoint at = slots.pointOf(lp, slot);
    at.meter.population(lp, -1);
    at.meter.responded(lp, slots.arrived.get(lp, slot));
    slots.pack(lp, slot, jobs.remind(lp, at, lp.now()));
    slots.vacate(lp, slot);
  }
}
