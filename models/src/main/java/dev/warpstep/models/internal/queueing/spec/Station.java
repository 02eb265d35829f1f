package dev.warpstep.models.internal.queueing.spec;

import dev.warpstep.models.internal.queueing.check.Checks;
import dev.warpstep.models.internal.queueing.check.SpecException;
import dev.warpstep.models.internal.queueing.time.Counts;
import dev.warpstep.models.internal.queueing.time.Distribution;
import dev.warpstep.models.internal.queueing.time.LoadDependent;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** A node of the network. */
public sealed interface Station
    permits Station.Source,
        Station.Sink,
        Station.Delay,
        Station.Queue,
        Station.ClassSwitch,
        Station.Fork,
        Station.Join,
        Station.Dispatcher,
        Cache,
        Region,
        Place,
        Transition {
  /** Returns the name, with which the station's metrics begin. */
  String name();

  /** Returns where jobs go next, by the class that they leave with. Sinks and forks have none. */
  default PerClass<Routing> routing() {
    return PerClass.of(Map.of());
  }

  /** Returns the service times by class. Only delays and queues have any. */
  default PerClass<Distribution> service() {
    return PerClass.of(Map.of());
  }

  /** Returns the room for jobs, which only a queue can limit. */
  default Capacity capacity() {
    return Capacity.UNLIMITED;
  }

  /** Returns whether the station has servers: whether it is a delay or a queue. */
  default boolean serves() {
    return this instanceof Delay || this instanceof Queue;
  }

  default boolean switchesClasses() {
    return this instanceof ClassSwitch classSwitch && !classSwitch.matrix().isEmpty();
  }

  /** Returns whether a job can leave the network here without having finished. */
  default boolean losesJobs() {
    return capacity().drops();
  }

  default boolean letsJobsRenege() {
    return this instanceof Queue queue && !queue.impatience().patience().isEmpty();
  }

  default Station withService(PerClass<Distribution> times) {
    throw new SpecException("'" + name() + "' has no service times");
  }

  default Station withRouting(PerClass<Routing> other) {
    throw new SpecException("the routing of '" + name() + "' cannot be varied");
  }

  /** Returns the stations that it refers to, apart from its routing. */
  default Stream<String> namedStations() {
    return Stream.empty();
  }

  /** Returns the classes that it refers to, apart from its routing and service. */
  default Stream<String> namedClasses() {
    return Stream.empty();
  }

  /** Makes jobs of each open class that has a time between arrivals, by default one at a time. */
  record Source(
      String name,
      PerClass<Distribution> interarrival,
      PerClass<Routing> routing,
      PerClass<Counts> batches)
      implements Station {
    public Source(String name, PerClass<Distribution> interarrival, PerClass<Routing> routing) {
      this(name, interarrival, routing, PerClass.none());
    }

    @Override
    public Station withRouting(PerClass<Routing> other) {
      return new Source(name, interarrival, other, batches);
    }

    @Override
    public Stream<String> namedClasses() {
      return interarrival.byClass().keySet().stream();
    }
  }

  /** Takes jobs out of the network. */
  record Sink(String name) implements Station {}

  /** Serves all jobs at once, as if each had a server of its own. */
  record Delay(String name, PerClass<Distribution> service, PerClass<Routing> routing)
      implements Station {
    @Override
    public Station withService(PerClass<Distribution> times) {
      return new Delay(name, times, routing);
    }

    @Override
    public Station withRouting(PerClass<Routing> other) {
      return new Delay(name, service, other);
    }
  }

  /** A server starts once at least so many jobs wait, and serves up to so many together. */
  record Batches(int least, int most) {
    public static final Batches NONE = new Batches(1, 1);

    public Batches {
      Checks.positive("the least size of a batch", least);
      Checks.between("the greatest size of a batch", most, least, Integer.MAX_VALUE);
    }
  }

  /** Servers with one waiting line. A class with no weight has 1. */
  record Queue(
      String name,
      int servers,
      Discipline discipline,
      Capacity capacity,
      PerClass<Distribution> service,
      PerClass<Routing> routing,
      PerClass<Double> weights,
      Impatience impatience,
      Batches batches,
      Optional<ServerPool> pool)
      implements Station {
    public Queue {
      Checks.between("the number of servers", servers, 1, Servers.MOST);
      weights.values().forEach(weight -> Checks.between("a weight", weight, 1e-30, 1e30));
      if (!batches.equals(Batches.NONE)
          && (discipline.interrupts() || discipline.knowsServiceTimes())) {
        throw new SpecException(
            "batches cannot be served in an order that interrupts, or that goes by service times");
      } else if (batches.least() > capacity.jobs()) {
        throw new SpecException("the least batch is larger than the capacity");
      } else if (!impatience.patience().isEmpty()
          && discipline.interrupts()
          && discipline.order() != Discipline.Order.ALL_AT_ONCE) {
        throw new SpecException("jobs cannot renege where they can be preempted");
      } else if (pool.isPresent()
          && (discipline != Discipline.FCFS
              || impatience.losesJobs()
              || !batches.equals(Batches.NONE))) {
        throw new SpecException(
            "types of server, and several servers for a job, need FCFS with no batches, balking or reneging");
      }
    }

    public Queue(
        String name,
        int servers,
        Discipline discipline,
        Capacity capacity,
        PerClass<Distribution> service,
        PerClass<Routing> routing) {
      this(
          name,
          servers,
          discipline,
          capacity,
          service,
          routing,
          PerClass.none(),
          Impatience.NONE,
          Batches.NONE,
          Optional.empty());
    }

    public Queue withSize(int count, Capacity room) {
      if (pool.isPresent() && count != servers) {
        throw new SpecException("the number of servers cannot be varied where they have types");
      }
      return new Queue(
          name, count, discipline, room, service, routing, weights, impatience, batches, pool);
    }

    @Override
    public Station withService(PerClass<Distribution> times) {
      if (pool.isPresent()) {
        throw new SpecException("service times cannot be varied where servers have types");
      }
      return new Queue(
          name, servers, discipline, capacity, times, routing, weights, impatience, batches, pool);
    }

    @Override
    public Station withRouting(PerClass<Routing> other) {
      return new Queue(
          name, servers, discipline, capacity, service, other, weights, impatience, batches, pool);
    }

    /** Returns whether the next job, or its service time, depends on who else is there. */
    public boolean choosesByState() {
      return discipline != Discipline.FCFS
          || service.values().anyMatch(LoadDependent.class::isInstance);
    }

    /** Returns whether equal servers serve its jobs one by one, and all stay until then. */
    public boolean isPlain() {
      return !impatience.losesJobs()
          && !capacity.retries()
          && !capacity.countsAtDoor()
          && batches.equals(Batches.NONE)
          && pool.isEmpty();
    }

    @Override
    public boolean losesJobs() {
      return capacity.drops() || impatience.losesJobs();
    }
  }

  /**
   * Changes the class of the jobs that pass. Its throughputs are by the class that they leave with.
   * With an empty matrix it only routes.
   *
   * @param matrix for an old class, the probability of each new one; a class with no row stays
   */
  record ClassSwitch(
      String name, Map<String, Map<String, Double>> matrix, PerClass<Routing> routing)
      implements Station {
    /** By how much a row's sum may miss 1. */
    public static final double SUM_TOLERANCE = Checks.SUM_TOLERANCE;

    public ClassSwitch {
      Map<String, Map<String, Double>> copy = new LinkedHashMap<>();
      matrix.forEach(
          (from, row) -> {
            Checks.sumToOne(row.values());
            copy.put(from, Collections.unmodifiableMap(new LinkedHashMap<>(row)));
          });
      matrix = Collections.unmodifiableMap(copy);
    }

    @Override
    public Station withRouting(PerClass<Routing> other) {
      return new ClassSwitch(name, matrix, other);
    }

    @Override
    public Stream<String> namedClasses() {
      return Stream.concat(
          matrix.keySet().stream(), matrix.values().stream().flatMap(row -> row.keySet().stream()));
    }
  }

  /**
   * Splits a job into tasks. A job that gets none is dropped.
   *
   * @param room the most jobs between here and their joins; the others wait
   */
  record Fork(String name, PerClass<Split> splits, int room) implements Station {
    public Fork {
      Checks.positive("a fork's capacity", room);
    }

    public Fork(String name, List<Route> routes, int tasksPerLink) {
      this(name, PerClass.all(Split.even(routes, tasksPerLink)), Integer.MAX_VALUE);
    }

    public boolean isLimited() {
      return room < Integer.MAX_VALUE;
    }

    @Override
    public boolean losesJobs() {
      return splits.values().anyMatch(Split::canBeEmpty);
    }

    @Override
    public Stream<String> namedStations() {
      return routes().map(Route::to);
    }

    @Override
    public Stream<String> namedClasses() {
      return routes().flatMap(route -> route.becomes().stream());
    }

    private Stream<Route> routes() {
      return splits.values().flatMap(split -> split.routes().stream());
    }
  }

  /**
   * Keeps tasks until enough of their job's have come, by default all. Whole jobs pass.
   *
   * @param quorums by the class that the job had at its fork
   * @param isSemaphore whether it then lets the tasks go on, and not the job
   */
  record Join(String name, PerClass<Routing> routing, PerClass<Quorum> quorums, boolean isSemaphore)
      implements Station {
    public Join(String name, PerClass<Routing> routing) {
      this(name, routing, PerClass.none(), false);
    }

    @Override
    public Stream<String> namedClasses() {
      return quorums.values().flatMap(quorum -> quorum.byClass().keySet().stream());
    }
  }

  /**
   * Routes the jobs of another station, at the time when they leave it. A network adds these
   * itself, and they have no metrics.
   */
  record Dispatcher(Station origin) implements Station {
    public static boolean isNeededBy(Station station) {
      return station.routing().values().anyMatch(Routing::isDeferred);
    }

    public static String nameFor(Station origin) {
      return origin.name() + " (routing)";
    }

    @Override
    public String name() {
      return nameFor(origin);
    }

    @Override
    public PerClass<Routing> routing() {
      return origin.routing();
    }
  }
}
