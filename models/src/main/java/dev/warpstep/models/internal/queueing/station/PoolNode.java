package dev.warpstep.models.internal.queueing.station;

import dev.warpstep.model.DoubleArray;
import dev.warpstep.model.Event;
import dev.warpstep.model.LongArray;
import dev.warpstep.model.LongMap;
import dev.warpstep.model.LongState;
import dev.warpstep.model.Lp;
import dev.warpstep.models.internal.queueing.job.Lines;
import dev.warpstep.models.internal.queueing.job.Parts;
import dev.warpstep.models.internal.queueing.job.TimeSequence;
import dev.warpstep.models.internal.queueing.meter.Meter;
import dev.warpstep.models.internal.queueing.routing.ServicePoint;
import dev.warpstep.models.internal.queueing.spec.JobClass;
import dev.warpstep.models.internal.queueing.spec.PerClass;
import dev.warpstep.models.internal.queueing.spec.ServerPool;
import dev.warpstep.models.internal.queueing.spec.Servers;
import dev.warpstep.models.internal.queueing.spec.Station;
import dev.warpstep.models.internal.queueing.time.Distribution;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Serves jobs on servers of several types, or on several at once. */
final class PoolNode extends BufferingNode {
  /**
   * The state that all such nodes declare together.
   *
   * @param lines one for each service point
   * @param busy by type, the servers in use
   * @param lastMoved by type, the count of the move that last took it to the back
   * @param held by slot and type, the servers that a job has
   * @param memory by service point and type, that of the service times
   */
  record Bookings(
      Lines lines,
      LongArray busy,
      LongArray lastMoved,
      LongState moves,
      LongMap held,
      DoubleArray memory) {
    Bookings(Parts parts) {
      this(
          new Lines(
              parts.setup(),
              "pool.lines",
              lp -> typesAt(parts, lp) == 0 ? 0 : parts.points().at(lp).size()),
          parts.setup().longArray("pool.busy", lp -> typesAt(parts, lp)),
          parts.setup().longArray("pool.lastMoved", lp -> typesAt(parts, lp)),
          parts.setup().longState("pool.moves"),
          parts.setup().longMap("pool.held"),
          parts
              .setup()
              .doubleArray(
                  "pool.memory",
                  lp -> TimeSequence.WORDS * typesAt(parts, lp) * parts.points().at(lp).size()));
    }

    private static int typesAt(Parts parts, int lp) {
      return parts.network().stations().get(lp) instanceof Station.Queue queue
          ? queue.pool().map(own -> own.types().size()).orElse(0)
          : 0;
    }
  }

  /**
   * A type that can serve a class.
   *
   * @param preference the lower, the sooner the assignment takes it
   */
  private record Option(int type, TimeSequence times, double preference) {}

  private record Demand(int servers, List<Option> options) {}

  private final ServerPool pool;
  private final Bookings bookings;
  private final List<Demand> demands;
  private final List<Meter> meters;

  PoolNode(
      Parts parts,
      State state,
      Deadlocks deadlocks,
      Station.Queue queue,
      int lp,
      Bookings bookings) {
    super(parts.jobs(), state, Servers.of(queue), deadlocks);
    pool = queue.pool().orElseThrow();
    this.bookings = bookings;
    demands =
        parts.byPoint(lp, visit -> demand(visit.jobClass().name(), parts.network().classes()));
    meters = pool.types().stream().map(type -> parts.meters().ofServers(lp, queue, type)).toList();
  }

  private Demand demand(String jobClass, List<JobClass> classes) {
    List<Option> options = new ArrayList<>();
    for (int type = 0; type < pool.types().size(); type++) {
      PerClass<Distribution> service = pool.types().get(type).service();
      Distribution time = service.get(jobClass).orElse(null);
      if (time != null) {
        double preference =
            switch (pool.assignment()) {
              case FASTEST -> time.mean();
              case LEAST_FLEXIBLE ->
                  (double)
                      classes.stream()
                          .filter(other -> service.get(other.name()).isPresent())
                          .count();
              default -> 0;
            };
        options.add(
            new Option(type, TimeSequence.of(time, bookings.memory(), jobs.grid), preference));
      }
    }
    return new Demand(pool.needOf(jobClass), options);
  }

  @Override
  void enqueue(Lp lp, ServicePoint at, int slot) {
    bookings.lines().add(lp, at.index, slot);
    serverFreed(lp);
  }

  @Override
  void serverFreed(Lp lp) {
    Lines lines = bookings.lines();
    for (int line = nextLine(lp); line >= 0; line = nextLine(lp)) {
      start(lp, (int) lines.remove(lp, line, lines.first(lp, line)));
    }
  }

  /** Returns the line of the oldest job that finds enough free servers, or -1. */
  private int nextLine(Lp lp) {
    Lines lines = bookings.lines();
    int oldest = -1;
    double since = Double.POSITIVE_INFINITY;
    for (int line = 0; line < demands.size(); line++) {
      if (lines.size(lp, line) > 0 && free(lp, demands.get(line)) >= demands.get(line).servers()) {
        double arrived = slots.arrived.get(lp, (int) lines.value(lp, lines.first(lp, line)));
        oldest = arrived < since ? line : oldest;
        since = Math.min(since, arrived);
      }
    }
    return oldest;
  }

  private int free(Lp lp, Demand demand) {
    return demand.options().stream().mapToInt(option -> free(lp, option.type())).sum();
  }

  private int free(Lp lp, int type) {
    return pool.types().get(type).servers() - (int) bookings.busy().get(lp, type);
  }

  private void start(Lp lp, int slot) {
    ServicePoint at = slots.pointOf(lp, slot);
    Demand demand = demands.get(at.index);
    int[] taken = new int[pool.types().size()];
    for (int server = 0; server < demand.servers(); server++) {
      int type = pick(lp, demand);
      taken[type]++;
      occupy(lp, at, type, 1);
    }
    double sum = 0;
    int typesUsed = 0;
    for (Option option : demand.options()) {
      int type = option.type();
      if (taken[type] > 0) {
        bookings.held().put(lp, keyOf(slot, type), taken[type]);
        moveBack(lp, type);
        sum += option.times().next(lp, TimeSequence.WORDS * (at.index * taken.length + type));
        typesUsed++;
      }
    }
    double service = slots.work.get(lp, slot) * sum / typesUsed;
    slots.work.set(lp, slot, service);
    state.serving.add(lp, 1);
    beginService(lp, at, slot, jobs.after(lp, service));
  }

  private int pick(Lp lp, Demand demand) {
    if (pool.assignment() == ServerPool.Assignment.RANDOM) {
      int left = lp.random().nextInt(free(lp, demand));
      for (Option option : demand.options()) {
        left -= free(lp, option.type());
        if (left < 0) {
          return option.type();
        }
      }
    }
    return demand.options().stream()
        .filter(option -> free(lp, option.type()) > 0)
        .min(
            Comparator.comparingDouble(Option::preference)
                .thenComparingLong(option -> bookings.lastMoved().get(lp, option.type())))
        .orElseThrow()
        .type();
  }

  private void moveBack(Lp lp, int type) {
    if (pool.assignment() == ServerPool.Assignment.IN_TURN
        || (pool.assignment() == ServerPool.Assignment.LONGEST_IDLE && free(lp, type) == 0)) {
      bookings.lastMoved().set(lp, type, bookings.moves().add(lp, 1));
    }
  }

  private void occupy(Lp lp, ServicePoint at, int type, long change) {
    bookings.busy().set(lp, type, bookings.busy().get(lp, type) + change);
    at.meter.utilization(lp, change * servers.share());
    meters.get(type).utilization(lp, (double) change / pool.types().get(type).servers());
  }

  @Override
  void endService(Lp lp, Event reminder) {
    int slot = (int) reminder.get(jobs.slot);
    for (int type = 0; type < meters.size(); type++) {
      long held = bookings.held().getOrDefault(lp, keyOf(slot, type), 0);
      if (bookings.held().remove(lp, keyOf(slot, type))) {
        occupy(lp, jobs.pointOf(reminder), type, -held);
        meters.get(type).passed(lp);
      }
    }
    state.serving.add(lp, -1);
    served(lp, slot);
  }

  private long keyOf(int slot, int type) {
    return (long) slot * meters.size() + type;
  }
}
