package dev.warpstep.models.internal.queueing.job;

import dev.warpstep.model.Event;
import dev.warpstep.model.EventType;
import dev.warpstep.model.LongField;
import dev.warpstep.model.Lp;
import dev.warpstep.model.Outgoing;
import dev.warpstep.model.Setup;
import dev.warpstep.models.internal.queueing.network.Ties;
import dev.warpstep.models.internal.queueing.routing.ServicePoint;

/**
 * Puts off a decision within its instant, so that the departures at that time come first. Their
 * room may be made only after some events of no delay: a release from the next queue, or a job's
 * way out of a region. The event is sent again one step deeper, until none of those can be left.
 */
public final class Postponements {
  /** An arrival that has been put off. It has been logged and counted already. */
  public final EventType arrival;

  private final Jobs jobs;
  private final LongField steps;
  private final int mostSteps;

  Postponements(Setup setup, Jobs jobs, Ties ties) {
    this.jobs = jobs;
    arrival = setup.eventType("postponed");
    steps = setup.longField("postponements");
    mostSteps = ties.steps();
  }

  public boolean isNew(Event event) {
    return event.get(steps) == 0;
  }

  /** Returns whether a departure of this instant may still take effect after an event. */
  public boolean canWait(Event event) {
    return event.get(steps) < mostSteps;
  }

  /** Sends an event again, with its slot and its job's luggage. */
  public Outgoing postpone(Lp lp, ServicePoint at, Event event, EventType type) {
    return jobs.copy(lp, at, event, jobs.send(lp, at, lp.now(), type))
        .with(jobs.slot, event.get(jobs.slot))
        .with(steps, event.get(steps) + 1);
  }

  /** Puts off a job's arrival, to after the other events of the next step. */
  public void postponeArrival(Lp lp, ServicePoint at, Event job) {
    postpone(lp, at, job, arrival).priority(2);
  }
}
