package dev.warpstep.model;

import dev.warpstep.InvalidInputException;
import dev.warpstep.SimulationException;
import dev.warpstep.internal.base.text.Numbers;

/**
 * Servers with a waiting line, in each LP of a kind. A job is any number by which the model knows
 * it. Lower priorities are served first, and equal ones in their order of coming.
 *
 * <p>It reports, under its name and over all those LPs: {@code utilization}; {@code waiting}, the
 * mean length of a line; {@code wait}, the time to a job's first service; and the counts {@code
 * served}, {@code gaveUp} and {@code preempted}.
 */
public final class Resource {
  /** A place in the line is one double: the priority, and below it the ticket. */
  private static final double TICKETS = 0x1p37;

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
      long job, int priority, double work, double since, long timer, boolean hasBegun) {}

  private final String name;
  private final int servers;
  private final double shareOfLp;
  private final EventType timeUp;
  private final LongField ticketField;
  private final LongState lastTicket;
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
  private JobHandler onBegin = (lp, job) -> {};
  private JobHandler onDone = (lp, job) -> {};
  private JobHandler onGiveUp = (lp, job) -> {};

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
    ticketField = kind.setup().longField(name + ".ticket");
    lastTicket = kind.longState(name + ".lastTicket");
    visits = kind.recordMap(name + ".visits", Visit.class);
    inService = kind.longSet(name + ".inService");
    line = kind.longPriorityQueue(name + ".line");
    kind.on(timeUp, (lp, event) -> release(lp, event.get(ticketField)));
  }

  /**
   * Lets a job take the server of one with a higher priority number, which waits again for its
   * remaining time.
   */
  public Resource preemptive() {
    requireConstructor();
    preempts = true;
    return this;
  }

  /** Sets what happens when a job first gets a server. */
  public Resource onBegin(JobHandler handler) {
    requireConstructor();
    onBegin = handler;
    return this;
  }

  /** Sets what happens when a job's service is over. */
  public Resource onDone(JobHandler handler) {
    requireConstructor();
    onDone = handler;
    return this;
  }

  /** Sets what happens when a job leaves the line. */
  public Resource onGiveUp(JobHandler handler) {
    requireConstructor();
    onGiveUp = handler;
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
   * @param patience how long it waits for its first service before it gives up
   * @return a ticket for {@link #release}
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
    long ticket = lastTicket.add(lp, 1);
    if (preempts && busy(lp) == servers) {
      preemptFor(lp, priority);
    }
    if (busy(lp) < servers) {
      serve(lp, ticket, new Visit(job, priority, work, lp.now(), 0, false));
    } else {
      enqueue(
          lp,
          ticket,
          new Visit(job, priority, work, lp.now(), setTimer(lp, patience, ticket), false));
    }
    return ticket;
  }

  /**
   * Ends a job's service or its wait now, as if its time were up, and returns whether it was still
   * here.
   */
  public boolean release(Lp lp, long ticket) {
    if (!visits.contains(lp, ticket)) {
      return false;
    }
    Visit visit = visits.get(lp, ticket);
    visits.remove(lp, ticket);
    lp.cancel(visit.timer());
    if (inService.contains(lp, ticket)) {
      vacate(lp, ticket);
      served.increment(lp);
      serveNext(lp);
      onDone.handle(lp, visit.job());
    } else {
      line.remove(lp, ticket);
      waiting.add(lp, -shareOfLp);
      gaveUp.increment(lp);
      onGiveUp.handle(lp, visit.job());
    }
    return true;
  }

  /** Returns the number of servers at work. */
  public int busy(Lp lp) {
    return inService.size(lp);
  }

  /** Returns the number of jobs in the line. */
  public int waiting(Lp lp) {
    return line.size(lp);
  }

  private void serveNext(Lp lp) {
    if (!line.isEmpty(lp)) {
      long ticket = line.removeFirst(lp);
      waiting.add(lp, -shareOfLp);
      serve(lp, ticket, visits.get(lp, ticket));
    }
  }

  private void serve(Lp lp, long ticket, Visit visit) {
    lp.cancel(visit.timer());
    inService.add(lp, ticket);
    utilization.add(lp, shareOfLp / servers);
    long end = setTimer(lp, visit.work(), ticket);
    visits.put(
        lp, ticket, new Visit(visit.job(), visit.priority(), visit.work(), lp.now(), end, true));
    if (!visit.hasBegun()) {
      wait.observe(lp, lp.now() - visit.since());
      onBegin.handle(lp, visit.job());
    }
  }

  private void enqueue(Lp lp, long ticket, Visit visit) {
    visits.put(lp, ticket, visit);
    line.add(lp, placeOf(ticket, visit), ticket);
    waiting.add(lp, shareOfLp);
  }

  /** Frees the server of the job that would be last in the line, if it ranks below a priority. */
  private void preemptFor(Lp lp, int priority) {
    long last = inService.firstKey(lp);
    for (long ticket : inService.keys(lp)) {
      last =
          placeOf(ticket, visits.get(lp, ticket)) > placeOf(last, visits.get(lp, last))
              ? ticket
              : last;
    }
    Visit visit = visits.get(lp, last);
    if (visit.priority() > priority) {
      lp.cancel(visit.timer());
      vacate(lp, last);
      preempted.increment(lp);
      double remaining = Math.max(0, visit.work() - (lp.now() - visit.since()));
      enqueue(lp, last, new Visit(visit.job(), visit.priority(), remaining, lp.now(), 0, true));
    }
  }

  private void vacate(Lp lp, long ticket) {
    inService.remove(lp, ticket);
    utilization.add(lp, -shareOfLp / servers);
  }

  private long setTimer(Lp lp, double delay, long ticket) {
    return Double.isFinite(delay)
        ? lp.schedule(delay, timeUp).with(ticketField, ticket).asTimer()
        : 0;
  }

  private static double placeOf(long ticket, Visit visit) {
    return visit.priority() * TICKETS + (double) ticket;
  }

  /** The kind refuses any declaration once the model's constructor has returned. */
  private void requireConstructor() {
    kind.onFinish(lp -> {});
  }
}
