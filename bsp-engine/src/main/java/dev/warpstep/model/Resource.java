package dev.warpstep.model;

import dev.warpstep.InvalidInputException;
import dev.warpstep.SimulationException;
import dev.warpstep.internal.base.text.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.LongPredicate;
import java.util.stream.Collectors;

/**
 * Servers with a waiting line, in each LP of a kind. A job is any number by which the model knows
 * it. Lower priorities are served first, and equal ones in their order of coming.
 *
 * <p>It reports, under its name and over all those LPs: {@code utilization}; {@code waiting}, the
 * mean length of a line; {@code wait}, the time to a job's first service; and the counts {@code
 * served}, {@code gaveUp} and {@code preempted}. If jobs that are left waiting at the end distort
 * the wait, it is doubtful, and a warning names them.
 */
public final class Resource {
  /**
   * Jobs get serial numbers of this many bits. A place in the line has the priority above them, and
   * a ticket has a hash of the resource and the LP. Both fit into a double.
   */
  private static final int SERIAL_BITS = 37;

  private static final int ISSUERS = (1 << 15) - 1;

  /** Work that is left by no more than this share was left by rounding. */
  private static final double ROUNDING = 1e-9;

  private static final int MOST_NAMED = 5;

  /** What the model does when something happens to a job. */
  @FunctionalInterface
  public interface JobHandler {
    /** Takes the job's number. */
    void handle(Lp lp, long job);
  }

  /**
   * A job at the resource.
   *
   * @param work the service that it needed when it last began to wait or be served
   * @param since when that was
   * @param timer the end of its service or of its patience
   */
  private record Visit(
      long job, int priority, double work, double since, long timer, boolean hasBegun) {
    double workLeft(double now) {
      return work - (now - since);
    }

    boolean isDone(double now) {
      return Double.isFinite(work) && workLeft(now) <= ROUNDING * work + Math.ulp(now);
    }
  }

  private final String name;
  private final int servers;
  private final double shareOfLp;
  private final EventType timeUp;

  /** The serial number of the job whose time is up, or its negative if the job has just begun. */
  private final LongField serialField;

  private final LongState lastSerial;

  /** By serial number. A job is also under its negative until the model has heard that it began. */
  private final RecordMap<Visit> visits;

  private final LongSet inService;
  private final LongPriorityQueue line;
  private final Level utilization;
  private final Level waiting;
  private final Tally wait;
  private final Counter served;
  private final Counter gaveUp;
  private final Counter preempted;

  private final LpKind kind;
  private boolean preempts;
  private final List<JobHandler> onBegin = new ArrayList<>();
  private final List<JobHandler> onDone = new ArrayList<>();
  private final List<JobHandler> onGiveUp = new ArrayList<>();

  /** Adds a resource to each LP of a kind. Its name must be unique in the model. */
  public Resource(LpKind kind, String name, int servers) {
    if (servers < 1) {
      throw new InvalidInputException(
          "The resource '" + name + "' needs 1 or more servers, not " + servers + ".");
    }
    this.kind = kind;
    this.name = name;
    this.servers = servers;
    shareOfLp = 1.0 / Math.max(1, kind.count());
    Statistics statistics = kind.setup().statistics();
    utilization = statistics.utilization(name + ".utilization");
    waiting = statistics.level(name + ".waiting");
    wait = statistics.tally(name + ".wait");
    served = statistics.counter(name + ".served");
    gaveUp = statistics.counter(name + ".gaveUp");
    preempted = statistics.counter(name + ".preempted");
    timeUp = kind.setup().eventType(name + ".timeUp");
    serialField = kind.setup().longField(name + ".ticket");
    lastSerial = kind.longState(name + ".lastTicket");
    visits = kind.recordMap(name + ".visits", Visit.class);
    inService = kind.longSet(name + ".inService");
    line = kind.longPriorityQueue(name + ".line");
    kind.on(timeUp, this::handle);
    kind.onFinish(this::reportLine);
  }

  /**
   * Lets a job take the server of one with a higher priority number, which waits again for its
   * remaining time. A job whose work is done at that very time keeps its server.
   */
  public Resource preemptive() {
    requireConstructor();
    preempts = true;
    return this;
  }

  /**
   * Adds something that happens when a job first gets a server. If that is at once, it happens in
   * an event of no delay, so the model already has the ticket.
   */
  public Resource onBegin(JobHandler handler) {
    return add(onBegin, handler);
  }

  /** Adds something that happens when a job's service is over. */
  public Resource onDone(JobHandler handler) {
    return add(onDone, handler);
  }

  /** Adds something that happens when a job leaves the line. */
  public Resource onGiveUp(JobHandler handler) {
    return add(onGiveUp, handler);
  }

  private Resource add(List<JobHandler> handlers, JobHandler handler) {
    requireConstructor();
    handlers.add(Objects.requireNonNull(handler));
    return this;
  }

  /** Asks for service with the priority 0, however long the wait. */
  public long request(Lp lp, long job, double work) {
    return request(lp, job, work, 0);
  }

  /** Asks for service, however long the wait. */
  public long request(Lp lp, long job, double work, int priority) {
    return request(lp, job, work, priority, Double.POSITIVE_INFINITY);
  }

  /**
   * Asks for service.
   *
   * @param work how long the job needs a server; if infinite, it holds one until {@link #release}
   * @param priority from -32,768 to 32,767
   * @param patience how long it waits for its first service before it gives up. It takes a server
   *     that becomes free at that very time.
   * @return a ticket for {@link #release}, at this resource and LP only
   */
  public long request(Lp lp, long job, double work, int priority, double patience) {
    if (!(work >= 0 && patience >= 0)) {
      throw new SimulationException(
          "the work and the patience at '%s' must be 0 or more, not %s and %s."
              .formatted(name, Numbers.exact(work), Numbers.exact(patience)));
    } else if (priority != (short) priority) {
      throw new SimulationException(
          "the priority " + priority + " at '" + name + "' is not from -32768 to 32767.");
    }
    long serial = lastSerial.add(lp, 1);
    if (preempts && busy(lp) == servers) {
      preemptFor(lp, priority);
    }
    Visit visit = new Visit(job, priority, work, lp.now(), 0, false);
    if (busy(lp) == servers) {
      enqueue(lp, serial, visit, setTimer(lp, patience, serial, /* priority= */ 1));
    } else {
      if (!onBegin.isEmpty()) {
        visits.put(lp, -serial, visit);
        lp.schedule(0, timeUp).with(serialField, -serial);
      }
      serve(lp, serial, visit);
    }
    return issuer(lp) << SERIAL_BITS | serial;
  }

  /**
   * Ends a job's service or its wait now, as if its time were up, and returns whether it was still
   * here. A ticket that this resource never gave out at this LP fails the run.
   */
  public boolean release(Lp lp, long ticket) {
    long issuer = ticket >>> SERIAL_BITS;
    long serial = ticket - (issuer << SERIAL_BITS);
    // The tickets in a checkpoint of version 2 have no issuer.
    if ((issuer != issuer(lp) && issuer != 0) || serial < 1 || serial > lastSerial.get(lp)) {
      throw new SimulationException(
          "'%s' never gave out the ticket %d at this LP; release what its request returned."
              .formatted(name, ticket));
    }
    return end(lp, serial);
  }

  /** Returns the number of servers at work. */
  public int busy(Lp lp) {
    return inService.size(lp);
  }

  /** Returns the number of jobs in the line. */
  public int waiting(Lp lp) {
    return line.size(lp);
  }

  private long issuer(Lp lp) {
    return 1L + Math.floorMod((long) name.hashCode() + lp.id(), ISSUERS);
  }

  private void handle(Lp lp, Event event) {
    long serial = event.get(serialField);
    if (serial < 0) {
      announceBegin(lp, -serial);
    } else if (inService.contains(lp, serial) || !endsWithinRounding(lp, serial)) {
      end(lp, serial);
    }
  }

  /**
   * Before a job gives up, ends the services that only rounding has put after this time, as 0.9 is
   * after 0.3 + 0.3 + 0.3. Returns whether that has given it a server.
   */
  private boolean endsWithinRounding(Lp lp, long waiter) {
    while (!inService.isEmpty(lp) && visits.get(lp, inService.firstKey(lp)).isDone(lp.now())) {
      end(lp, inService.firstKey(lp));
    }
    return inService.contains(lp, waiter);
  }

  private void announceBegin(Lp lp, long serial) {
    if (!onBegin.isEmpty() && visits.contains(lp, -serial)) {
      long job = visits.get(lp, -serial).job();
      visits.remove(lp, -serial);
      call(onBegin, lp, job);
    }
  }

  private boolean end(Lp lp, long serial) {
    announceBegin(lp, serial);
    if (!visits.contains(lp, serial)) {
      return false;
    }
    Visit visit = visits.get(lp, serial);
    visits.remove(lp, serial);
    lp.cancel(visit.timer());
    if (inService.contains(lp, serial)) {
      vacate(lp, serial);
      served.increment(lp);
      serveLine(lp);
      call(onDone, lp, visit.job());
    } else {
      line.remove(lp, serial);
      waiting.add(lp, -shareOfLp);
      gaveUp.increment(lp);
      call(onGiveUp, lp, visit.job());
    }
    return true;
  }

  /** Fills the server that a job has left, and then makes any preemption that waited for it. */
  private void serveLine(Lp lp) {
    while (!line.isEmpty(lp) && busy(lp) < servers) {
      long serial = line.removeFirst(lp);
      Visit visit = visits.get(lp, serial);
      waiting.add(lp, -shareOfLp);
      serve(lp, serial, visit);
      if (!visit.hasBegun()) {
        call(onBegin, lp, visit.job());
      }
      if (preempts && !line.isEmpty(lp) && busy(lp) == servers) {
        // Only a job that came just now can outrank one in service.
        Visit next = visits.get(lp, line.first(lp));
        if (lp.now() - next.since() <= 2 * ROUNDING * lp.now()) {
          preemptFor(lp, next.priority());
        }
      }
    }
  }

  private void serve(Lp lp, long serial, Visit visit) {
    lp.cancel(visit.timer());
    inService.add(lp, serial);
    utilization.add(lp, shareOfLp / servers);
    long end = setTimer(lp, visit.work(), serial, /* priority= */ 0);
    visits.put(
        lp, serial, new Visit(visit.job(), visit.priority(), visit.work(), lp.now(), end, true));
    if (!visit.hasBegun()) {
      wait.observe(lp, lp.now() - visit.since());
    }
  }

  private void enqueue(Lp lp, long serial, Visit visit, long timer) {
    double work = visit.workLeft(lp.now());
    visits.put(
        lp,
        serial,
        new Visit(visit.job(), visit.priority(), work, lp.now(), timer, visit.hasBegun()));
    line.add(lp, placeOf(serial, visit), serial);
    waiting.add(lp, shareOfLp);
  }

  /**
   * Frees the server of the job that would be last in the line, if it ranks below a priority. While
   * any job is about to leave, nothing is taken.
   */
  private void preemptFor(Lp lp, int priority) {
    long last = inService.firstKey(lp);
    for (long serial : inService.keys(lp)) {
      Visit visit = visits.get(lp, serial);
      if (visit.isDone(lp.now())) {
        return;
      }
      last = placeOf(serial, visit) > placeOf(last, visits.get(lp, last)) ? serial : last;
    }
    Visit visit = visits.get(lp, last);
    if (visit.priority() > priority) {
      lp.cancel(visit.timer());
      vacate(lp, last);
      preempted.increment(lp);
      enqueue(lp, last, visit, 0);
    }
  }

  private void vacate(Lp lp, long serial) {
    inService.remove(lp, serial);
    utilization.add(lp, -shareOfLp / servers);
  }

  private long setTimer(Lp lp, double delay, long serial, int priority) {
    return Double.isFinite(delay)
        ? lp.schedule(delay, timeUp).priority(priority).with(serialField, serial).asTimer()
        : 0;
  }

  private static double placeOf(long serial, Visit visit) {
    return (double) (((long) visit.priority() << SERIAL_BITS) + serial);
  }

  private static void call(List<JobHandler> handlers, Lp lp, long job) {
    for (int index = 0; index < handlers.size(); index++) {
      handlers.get(index).handle(lp, job);
    }
  }

  /** Tells the tally of the waits that it lacks, which are the longest. */
  private void reportLine(Lp lp) {
    if (line.isEmpty(lp)) {
      return;
    }
    List<Visit> unserved = visitsWhere(lp, serial -> !visits.get(lp, serial).hasBegun());
    wait.unfinished(
        lp,
        unserved.size(),
        unserved.stream().mapToDouble(visit -> lp.now() - visit.since()).reduce(0, Double::sum),
        () ->
            "'%s' is held by %s, and awaited by %s"
                .formatted(
                    name,
                    jobsOf(visitsWhere(lp, serial -> inService.contains(lp, serial))),
                    jobsOf(unserved)));
  }

  /** Returns them in their order of coming. */
  private List<Visit> visitsWhere(Lp lp, LongPredicate test) {
    return Arrays.stream(visits.keys(lp))
        .filter(serial -> serial > 0 && test.test(serial))
        .sorted()
        .mapToObj(serial -> visits.get(lp, serial))
        .toList();
  }

  private static String jobsOf(List<Visit> all) {
    return (all.size() == 1 ? "job " : "jobs ")
        + all.stream()
            .limit(MOST_NAMED)
            .map(visit -> Long.toString(visit.job()))
            .collect(Collectors.joining(", "))
        + (all.size() > MOST_NAMED ? " and " + (all.size() - MOST_NAMED) + " more" : "");
  }

  /** The kind refuses any declaration once the model's constructor has returned. */
  private void requireConstructor() {
    kind.onFinish(lp -> {});
  }
}
