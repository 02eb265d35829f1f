package dev.warpstep.models.internal.queueing.job;

import dev.warpstep.model.Event;
import dev.warpstep.model.EventType;
import dev.warpstep.model.LongField;
import dev.warpstep.model.LongState;
import dev.warpstep.model.Lp;
import dev.warpstep.model.Outgoing;
import dev.warpstep.model.Setup;
import dev.warpstep.models.internal.clock.TimeGrid;
import dev.warpstep.models.internal.queueing.meter.Meter;
import dev.warpstep.models.internal.queueing.network.Paths;
import dev.warpstep.models.internal.queueing.routing.Router;
import dev.warpstep.models.internal.queueing.routing.ServicePoint;
import dev.warpstep.models.internal.queueing.routing.ServicePoints;
import dev.warpstep.models.internal.queueing.spec.Quantity;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** How jobs travel as events. A job is its service point and a few words of {@link Luggage}. */
public final class Jobs {
  private static final int BORN = Luggage.BORN;

  public final Luggage luggage;

  /** Adds all of the network's times. */
  public final TimeGrid grid;

  public final EventType arrival;

  /** An arrival whose sender keeps the job's server until it gets a {@link #release}. */
  public final EventType offer;

  /** Frees the job in a slot. With no slot, it ends the instant in which one was hoped for. */
  public final EventType release;

  /** A station's reminder to itself. */
  public final EventType due;

  /** The slot in which a station keeps the job that an event is about. */
  public final LongField slot;

  private final ServicePoints servicePoints;
  private final LongField point;
  private final LongField[] fields;
  private final boolean haveLengths;
  private final @Nullable LongState made;
  private final Times times;

  public Jobs(
      Setup setup, ServicePoints servicePoints, Times times, Luggage luggage, TimeGrid grid) {
    this.grid = grid;
    this.servicePoints = servicePoints;
    this.times = times;
    this.luggage = luggage;
    haveLengths = luggage.length != Luggage.ABSENT;
    arrival = setup.eventType("arrival");
    offer = setup.eventType("offer");
    release = setup.eventType("release");
    due = setup.eventType("due");
    point = setup.longField("stop");
    slot = setup.longField("slot");
    fields = new LongField[luggage.words()];
    Arrays.setAll(fields, word -> setup.longField("luggage" + word));
    made = luggage.number == Luggage.ABSENT ? null : setup.longState("jobsMade");
  }

  public ServicePoint point(long id) {
    return servicePoints.point(id);
  }

  public ServicePoint pointOf(Event event) {
    return point(event.get(point));
  }

  public boolean stallsAt(int lp) {
    return servicePoints.at(lp).stream().anyMatch(at -> at.stalls);
  }

  public int words() {
    return fields.length;
  }

  /** Returns whether an event brings a job from elsewhere, and is not one that a station holds. */
  public boolean isArrival(Event event) {
    return event.is(arrival) || event.is(offer);
  }

  public boolean isReminder(Event event) {
    return event.is(due);
  }

  /** Returns a word of a job's luggage. A job that ends a cycle by arriving is born again. */
  public long word(Lp lp, ServicePoint at, Event job, int word) {
    return word == BORN && at.endsCycle && isArrival(job)
        ? Double.doubleToLongBits(lp.now())
        : job.get(fields[word]);
  }

  public void pack(Outgoing job, int word, long value) {
    job.with(fields[word], value);
  }

  /** Returns when the job was made or began its cycle; NaN before a closed job's first cycle. */
  public double born(Event job) {
    return Double.longBitsToDouble(job.get(fields[BORN]));
  }

  /** Gives an outgoing event the luggage of a new job. */
  public void create(Lp lp, ServicePoint at, Outgoing job, double born) {
    pack(job, BORN, Double.doubleToLongBits(born));
    for (int word = BORN + 1; word < fields.length; word++) {
      pack(job, word, newWord(lp, at, word));
    }
  }

  /** Returns any word but the first of a new job's luggage. */
  long newWord(Lp lp, ServicePoint at, int word) {
    if (word == luggage.length) {
      return Double.doubleToLongBits(at.length.draw(lp.random()));
    }
    return made != null && word == luggage.number
        ? made.add(lp, 1) * servicePoints.lps() + lp.id()
        : 0;
  }

  /** Gives an outgoing event the luggage of the job that has just arrived. */
  public Outgoing copy(Lp lp, ServicePoint at, Event job, Outgoing next) {
    pack(next, BORN, word(lp, at, job, BORN));
    for (int word = BORN + 1; word < fields.length; word++) {
      pack(next, word, word(lp, at, job, word));
    }
    return next;
  }

  /** Sends an event to a service point, to happen at the given time. */
  public Outgoing send(Lp lp, ServicePoint to, double time, EventType type) {
    return lp.sendAt(to.lp, time, type).with(point, to.id);
  }

  /** Sends an arrival, as yet without luggage, down a link that it enters at the given time. */
  public Outgoing send(Lp lp, Router router, int link, double time) {
    return lp.sendAt(router.lp(link), grid.after(time, router.drawDelay(lp, link)), arrival)
        .with(point, router.point(link));
  }

  /** Sends on the job that has just arrived, which will leave at the given time. */
  public void forward(Lp lp, ServicePoint at, Event job, Router router, double time) {
    copy(lp, at, job, send(lp, router, router.pickLink(lp), time));
  }

  /** Sends on the job that has just arrived, down a link at whose end it may have another class. */
  public void switchClass(Lp lp, ServicePoint at, Event job, Router router, int link) {
    Meter next = point(router.point(link)).system;
    if (!next.equals(at.system)) {
      at.system.population(lp, -1);
      next.population(lp, 1);
    }
    copy(lp, at, job, send(lp, router, link, lp.now()));
  }

  /** Reminds a station of a departure, before any arrival at that time can find it full. */
  public Outgoing remind(Lp lp, ServicePoint at, double time) {
    return send(lp, at, time, due).priority(-1);
  }

  /** Returns the time that is a delay from now. */
  public double after(Lp lp, double delay) {
    return grid.after(lp.now(), delay);
  }

  /** Returns when a source makes its next job. */
  public double takeNextBirth(Lp lp, ServicePoint at) {
    return after(lp, times.take(lp, at));
  }

  /** Returns the service time of the job that has just arrived. */
  public double takeService(Lp lp, ServicePoint at, Event job) {
    return takeService(lp, at, length(job));
  }

  /** Returns the service time of a job of the given length. */
  public double takeService(Lp lp, ServicePoint at, double length) {
    return times.take(lp, at) * length;
  }

  public double length(Event job) {
    return haveLengths ? Double.longBitsToDouble(job.get(fields[luggage.length])) : 1;
  }

  /** Records that the job that has just arrived is lost, in the rate of a cause. */
  public void lose(Lp lp, ServicePoint at, Event job, Quantity cause) {
    countLoss(lp, at, cause);
    if (at.region != Paths.NONE) {
      copy(lp, at, job, tellRegion(lp, at));
    }
  }

  /** The job of a lost task is still in the network. */
  static void countLoss(Lp lp, ServicePoint at, Quantity cause) {
    at.meter.record(lp, cause, 1);
    if (at.depth == 0) {
      at.system.record(lp, cause, 1);
      at.system.population(lp, -1);
    }
  }

  /** Sends the notice of a loss, which needs the job's luggage. */
  Outgoing tellRegion(Lp lp, ServicePoint at) {
    return lp.send(at.region, 0, release).with(point, at.id).priority(-1);
  }

  /** Counts a job's cycle, unless this arrival begins its first. */
  public static void endCycle(Lp lp, Meter system, double born) {
    if (!Double.isNaN(born)) {
      system.responded(lp, born);
      system.passed(lp);
    }
  }
}
