package dev.warpstep.models.internal.queueing.station;

import dev.warpstep.model.Event;
import dev.warpstep.model.EventType;
import dev.warpstep.model.LongField;
import dev.warpstep.model.Lp;
import dev.warpstep.model.Outgoing;
import dev.warpstep.model.Setup;
import dev.warpstep.models.internal.queueing.routing.Router;
import dev.warpstep.models.internal.queueing.routing.ServicePoint;
import dev.warpstep.models.internal.queueing.routing.ServicePoints;
import java.util.Arrays;

/**
 * How jobs travel as events. A job is its service point and a few words of luggage: its time of
 * birth, its length if any class has one, and a family number for each fork that it has passed.
 */
public final class Jobs {
  private static final int BORN = 0;
  private static final int LENGTH = 1;

  public final EventType arrival;

  /** An arrival whose sender keeps the job's server until it gets a {@link #release}. */
  public final EventType offer;

  /** Frees the job in a slot. With no slot, it ends the instant in which one was hoped for. */
  final EventType release;

  /** The slot in which a station keeps the job that an event is about. */
  final LongField slot;

  private final EventType due;
  private final ServicePoints servicePoints;
  private final LongField point;
  private final LongField[] luggage;
  private final boolean haveLengths;
  private final int firstFamily;
  private final Times times;

  public Jobs(
      Setup setup, ServicePoints servicePoints, Times times, boolean haveLengths, int forkDepth) {
    this.servicePoints = servicePoints;
    this.times = times;
    this.haveLengths = haveLengths;
    arrival = setup.eventType("arrival");
    offer = setup.eventType("offer");
    release = setup.eventType("release");
    due = setup.eventType("due");
    point = setup.longField("stop");
    slot = setup.longField("slot");
    firstFamily = haveLengths ? LENGTH + 1 : BORN + 1;
    luggage = new LongField[firstFamily + forkDepth];
    Arrays.setAll(luggage, word -> setup.longField("luggage" + word));
  }

  ServicePoint point(long id) {
    return servicePoints.point(id);
  }

  public ServicePoint pointOf(Event event) {
    return point(event.get(point));
  }

  boolean stallsAt(int lp) {
    return servicePoints.at(lp).get(0).stalls;
  }

  int words() {
    return luggage.length;
  }

  /** Returns a word of an arriving job's luggage. A job that ends a cycle is born again. */
  long word(Lp lp, ServicePoint at, Event job, int word) {
    return word == BORN && at.endsCycle
        ? Double.doubleToLongBits(lp.now())
        : job.get(luggage[word]);
  }

  void pack(Outgoing job, int word, long value) {
    job.with(luggage[word], value);
  }

  /** Returns when the job was made or began its cycle; NaN before a closed job's first cycle. */
  public double born(Event job) {
    return Double.longBitsToDouble(job.get(luggage[BORN]));
  }

  /** Returns the word that holds the family number given by the fork at a depth from 0. */
  int familyWord(int depth) {
    return firstFamily + depth;
  }

  /** Gives an outgoing event the luggage of a new job. */
  public void create(Lp lp, ServicePoint at, Outgoing job, double born) {
    pack(job, BORN, Double.doubleToLongBits(born));
    if (haveLengths) {
      pack(job, LENGTH, Double.doubleToLongBits(at.length.draw(lp.random())));
    }
  }

  /** Gives an outgoing event the luggage of the job that has just arrived. */
  Outgoing copy(Lp lp, ServicePoint at, Event job, Outgoing next) {
    pack(next, BORN, word(lp, at, job, BORN));
    for (int word = BORN + 1; word < luggage.length; word++) {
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
    return lp.sendAt(router.lp(link), time + router.drawDelay(lp, link), arrival)
        .with(point, router.point(link));
  }

  /** Sends on the job that has just arrived, which will leave at the given time. */
  void forward(Lp lp, ServicePoint at, Event job, Router router, double time) {
    copy(lp, at, job, send(lp, router, router.pickLink(lp), time));
  }

  /** Reminds a station of a departure, before any arrival at that time can find it full. */
  Outgoing remind(Lp lp, ServicePoint at, double time) {
    return send(lp, at, time, due).priority(-1);
  }

  /** Returns the time until a source's next job. */
  double takeInterarrival(Lp lp, ServicePoint at) {
    return times.take(lp, at);
  }

  /** Returns the service time of the job that has just arrived. */
  double takeService(Lp lp, ServicePoint at, Event job) {
    return takeService(lp, at, length(job));
  }

  /** Returns the service time of a job of the given length. */
  double takeService(Lp lp, ServicePoint at, double length) {
    return times.take(lp, at) * length;
  }

  double length(Event job) {
    return haveLengths ? Double.longBitsToDouble(job.get(luggage[LENGTH])) : 1;
  }

  /** Records that the job that has just arrived is lost. */
  static void drop(Lp lp, ServicePoint at) {
    at.meter.dropped(lp);
    at.system.dropped(lp);
    at.system.population(lp, -1);
  }
}
