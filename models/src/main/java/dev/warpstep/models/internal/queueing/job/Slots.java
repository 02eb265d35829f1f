package dev.warpstep.models.internal.queueing.job;

import dev.warpstep.model.DoubleQueue;
import dev.warpstep.model.Event;
import dev.warpstep.model.LongQueue;
import dev.warpstep.model.Lp;
import dev.warpstep.model.Outgoing;
import dev.warpstep.model.Setup;
import dev.warpstep.models.internal.queueing.network.Paths;
import dev.warpstep.models.internal.queueing.routing.Router;
import dev.warpstep.models.internal.queueing.routing.ServicePoint;
import dev.warpstep.models.internal.queueing.spec.Quantity;

/** The jobs that a station keeps, each in a numbered slot that is reused after it has gone. */
public final class Slots {
  public static final int NOBODY = -1;

  public final LongQueue point;
  public final DoubleQueue arrived;

  /** The job's length until its service starts, and from then on its service time. */
  public final DoubleQueue work;

  /** The station that the job has been offered to after its service, or {@link #NOBODY}. */
  public final LongQueue offeredTo;

  private final Jobs jobs;
  private final LongQueue luggage;
  private final LongQueue free;

  public Slots(Setup setup, Jobs jobs) {
    this.jobs = jobs;
    point = setup.longQueue("slots.stop");
    arrived = setup.doubleQueue("slots.arrived");
    work = setup.doubleQueue("slots.work");
    offeredTo = setup.longQueue("slots.offeredTo");
    luggage = setup.longQueue("slots.luggage");
    free = setup.longQueue("slots.free");
  }

  /** Keeps the job that has just arrived, and returns its slot. */
  public int store(Lp lp, ServicePoint at, Event job) {
    int slot = take(lp, at);
    work.set(lp, slot, jobs.length(job));
    for (int word = 0; word < jobs.words(); word++) {
      setWord(lp, slot, word, jobs.word(lp, at, job, word));
    }
    return slot;
  }

  /** Makes a job, and returns its slot. */
  public int create(Lp lp, ServicePoint at, double born) {
    int slot = take(lp, at);
    setBorn(lp, slot, born);
    for (int word = Luggage.BORN + 1; word < jobs.words(); word++) {
      setWord(lp, slot, word, jobs.newWord(lp, at, word));
    }
    return slot;
  }

  private int take(Lp lp, ServicePoint at) {
    int slot = free.isEmpty(lp) ? addSlot(lp) : (int) free.removeLast(lp);
    point.set(lp, slot, at.id);
    return slot;
  }

  public void setWord(Lp lp, int slot, int word, long value) {
    luggage.set(lp, slot * jobs.words() + word, value);
  }

  public double born(Lp lp, int slot) {
    return Double.longBitsToDouble(luggage.get(lp, slot * jobs.words() + Luggage.BORN));
  }

  public void setBorn(Lp lp, int slot, double born) {
    setWord(lp, slot, Luggage.BORN, Double.doubleToLongBits(born));
  }

  /** Returns the service time of a job whose service starts. */
  public double takeService(Lp lp, ServicePoint at, int slot) {
    double service = jobs.takeService(lp, at, work.get(lp, slot));
    work.set(lp, slot, service);
    return service;
  }

  public ServicePoint pointOf(Lp lp, int slot) {
    return jobs.point(point.get(lp, slot));
  }

  /** Gives an outgoing event the luggage of the job in a slot. */
  public void pack(Lp lp, int slot, Outgoing job) {
    for (int word = 0; word < jobs.words(); word++) {
      jobs.pack(job, word, luggage.get(lp, slot * jobs.words() + word));
    }
  }

  /** Sends the job in a slot down one of a router's links now, and frees the slot. */
  public void forward(Lp lp, int slot, Router router) {
    pack(lp, slot, jobs.send(lp, router, router.pickLink(lp), lp.now()));
    vacate(lp, slot);
  }

  /** Records that the job in a slot is lost, in the rate of a cause, and frees the slot. */
  public void lose(Lp lp, int slot, Quantity cause) {
    ServicePoint at = pointOf(lp, slot);
    Jobs.countLoss(lp, at, cause);
    if (at.region != Paths.NONE) {
      pack(lp, slot, jobs.tellRegion(lp, at));
    }
    vacate(lp, slot);
  }

  public void vacate(Lp lp, int slot) {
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
