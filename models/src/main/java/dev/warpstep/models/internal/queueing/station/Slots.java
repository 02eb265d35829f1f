package dev.warpstep.models.internal.queueing.station;

import dev.warpstep.model.DoubleQueue;
import dev.warpstep.model.Event;
import dev.warpstep.model.LongQueue;
import dev.warpstep.model.Lp;
import dev.warpstep.model.Outgoing;
import dev.warpstep.model.Setup;
import dev.warpstep.models.internal.queueing.routing.ServicePoint;

/** The jobs that a station keeps, each in a numbered slot that is reused after it has gone. */
final class Slots {
  static final int NOBODY = -1;

  final LongQueue point;
  final DoubleQueue arrived;

  /** The job's length until its service starts, and from then on its service time. */
  final DoubleQueue work;

  /** The station that the job has been offered to after its service, or {@link #NOBODY}. */
  final LongQueue offeredTo;

  private final Jobs jobs;
  private final LongQueue luggage;
  private final LongQueue free;

  Slots(Setup setup, Jobs jobs) {
    this.jobs = jobs;
    point = setup.longQueue("slots.stop");
    arrived = setup.doubleQueue("slots.arrived");
    work = setup.doubleQueue("slots.work");
    offeredTo = setup.longQueue("slots.offeredTo");
    luggage = setup.longQueue("slots.luggage");
    free = setup.longQueue("slots.free");
  }

  /** Keeps the job that has just arrived, and returns its slot. */
  int store(Lp lp, ServicePoint at, Event job) {
    int slot = free.isEmpty(lp) ? addSlot(lp) : (int) free.removeLast(lp);
    point.set(lp, slot, at.id);
    work.set(lp, slot, jobs.length(job));
    for (int word = 0; word < jobs.words(); word++) {
      luggage.set(lp, slot * jobs.words() + word, jobs.word(lp, at, job, word));
    }
    return slot;
  }

  /** Returns the service time of a job whose service starts. */
  double takeService(Lp lp, ServicePoint at, int slot) {
    double service = jobs.takeService(lp, at, work.get(lp, slot));
    work.set(lp, slot, service);
    return service;
  }

  ServicePoint pointOf(Lp lp, int slot) {
    return jobs.point(point.get(lp, slot));
  }

  /** Gives an outgoing event the luggage of the job in a slot. */
  void pack(Lp lp, int slot, Outgoing job) {
    for (int word = 0; word < jobs.words(); word++) {
      jobs.pack(job, word, luggage.get(lp, slot * jobs.words() + word));
    }
  }

  void vacate(Lp lp, int slot) {
    offeredTo.set(lp, slot, NOBODY);
    free.addLast(lp, slot);
  }

  private int addSlot(Lp lp) {
    point.addLast(lp, 0);
    arrived.addLast(lp, 0);
    work.addLast(lp, 0);
    offeredTo.addLast(lp, NOBODY);
    for (int word = 0; word < jobs.words(); word++) {
      luggage.addLast(lp, 0);
    }
    return point.size(lp) - 1;
  }
}
