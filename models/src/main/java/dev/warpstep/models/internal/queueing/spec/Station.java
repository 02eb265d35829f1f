package dev.warpstep.models.internal.queueing.spec;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A node of the network. Only delays, queues and joins keep a job for any time. */
public sealed interface Station {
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

  /** Makes jobs of each open class that has a time between arrivals. */
  record Source(String name, PerClass<Distribution> interarrival, PerClass<Routing> routing)
      implements Station {}

  /** Takes jobs out of the network. */
  record Sink(String name) implements Station {}

  /** Serves all jobs at once, as if each had a server of its own. */
  record Delay(String name, PerClass<Distribution> service, PerClass<Routing> routing)
      implements Station {}

  /** Servers with one waiting line. A class with no weight has 1. */
  record Queue(
      String name,
      int servers,
      Discipline discipline,
      Capacity capacity,
      PerClass<Distribution> service,
      PerClass<Routing> routing,
      PerClass<Double> weights)
      implements Station {
    /** The weights of a queue that has none. */
    public static final PerClass<Double> EQUAL_WEIGHTS = PerClass.of(Map.of());

    public Queue {
      Checks.between("the number of servers", servers, 1, Network.MAX_SERVERS);
      Stream.concat(weights.byClass().values().stream(), weights.others().stream())
          .forEach(weight -> Checks.between("a weight", weight, 1e-30, 1e30));
    }

    public Queue(
        String name,
        int servers,
        Discipline discipline,
        Capacity capacity,
        PerClass<Distribution> service,
        PerClass<Routing> routing) {
      this(name, servers, discipline, capacity, service, routing, EQUAL_WEIGHTS);
    }
  }

  /**
   * Changes the class of the jobs that pass. With an empty matrix it only routes.
   *
   * @param matrix for an old class, the probability of each new one; a class with no row stays
   * @param countsNewClass whether its throughputs are by the class that jobs leave with
   */
  record ClassSwitch(
      String name,
      Map<String, Map<String, Double>> matrix,
      PerClass<Routing> routing,
      boolean countsNewClass)
      implements Station {
    /** By how much a row's sum may miss 1. */
    public static final double SUM_TOLERANCE = Checks.SUM_TOLERANCE;

    public ClassSwitch(
        String name, Map<String, Map<String, Double>> matrix, PerClass<Routing> routing) {
      this(name, matrix, routing, false);
    }

    public ClassSwitch {
      Map<String, Map<String, Double>> copy = new LinkedHashMap<>();
      matrix.forEach(
          (from, row) -> {
            Checks.sumToOne(row.values());
            copy.put(from, Collections.unmodifiableMap(new LinkedHashMap<>(row)));
          });
      matrix = Collections.unmodifiableMap(copy);
    }
  }

  /** Splits a job into tasks, and sends the same number of them down every link. */
  record Fork(String name, List<Route> routes, int tasksPerLink) implements Station {
    public Fork {
      routes = List.copyOf(routes);
      Checks.positive("the number of a fork's links", routes.size());
      Checks.positive("the number of tasks per link", tasksPerLink);
      Checks.between(
          "the number of a fork's tasks",
          (double) tasksPerLink * routes.size(),
          1,
          Network.MAX_TASKS);
    }

    /** Returns the number of tasks that a job becomes. */
    public int tasks() {
      return tasksPerLink * routes.size();
    }
  }

  /** Keeps tasks until all those of a job have come, and sends the job on. Whole jobs pass. */
  record Join(String name, PerClass<Routing> routing) implements Station {}
}
