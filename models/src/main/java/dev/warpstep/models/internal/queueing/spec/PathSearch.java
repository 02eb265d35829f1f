package dev.warpstep.models.internal.queueing.spec;

import dev.warpstep.models.internal.queueing.spec.Paths.Exit;
import dev.warpstep.models.internal.queueing.spec.Paths.Start;
import dev.warpstep.models.internal.queueing.spec.Paths.Step;
import dev.warpstep.models.internal.queueing.spec.Paths.Visit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Follows jobs breadth first from where they start, and refuses a path that makes no sense. */
final class PathSearch {
  private static final int MAX_FORK_DEPTH = 8;

  /** A job's class, and the indices of the forks that made it a task. */
  private record Kind(String jobClass, List<Integer> forks) {}

  private record Stay(int station, Kind kind) {}

  private final Names names;
  private final List<Station> stations;
  private final boolean hasJoin;
  private final List<Stay> found = new ArrayList<>();
  private final Map<Stay, Integer> visitIds = new HashMap<>();
  private final List<Exit> exits = new ArrayList<>();
  private final IdentityHashMap<Routing, Map<Kind, Integer>> exitIds = new IdentityHashMap<>();

  PathSearch(Names names, List<Station> stations) {
    this.names = names;
    this.stations = stations;
    hasJoin = stations.stream().anyMatch(Station.Join.class::isInstance);
  }

  Paths from(List<JobClass> classes, List<InitialJobs> initialJobs) {
    for (Station station : stations) {
      if (station instanceof Station.Source source) {
        classes.forEach(jobClass -> startAt(source, jobClass));
      }
    }
    List<Start> starts = new ArrayList<>();
    for (InitialJobs jobs : initialJobs) {
      if (jobs.count() > 0) {
        starts.add(
            new Start(arrive(jobs.station(), new Kind(jobs.jobClass(), List.of())), jobs.count()));
      }
    }
    if (found.isEmpty()) {
      throw new SpecException("the network has no jobs: it needs a source or a population");
    }
    List<Visit> visits = new ArrayList<>();
    while (visits.size() < found.size()) {
      visits.add(follow(visits.size()));
    }
    int forkDepth = visits.stream().mapToInt(visit -> visit.forks().size()).max().orElse(0);
    return new Paths(List.copyOf(visits), List.copyOf(exits), List.copyOf(starts), forkDepth);
  }

  private void startAt(Station.Source source, JobClass jobClass) {
    String name = jobClass.name();
    if (jobClass.isClosed()) {
      refuseIf(
          source.interarrival().byClass().containsKey(name),
          source,
          "makes jobs of the closed class '" + name + "'");
    } else if (source.interarrival().get(name).isPresent()) {
      refuseIf(
          source.interarrival().get(name).get().mean() == 0,
          source,
          "needs a time between arrivals above 0");
      visit(new Stay(names.station(source.name()), new Kind(name, List.of())));
    }
  }

  private int arrive(String name, Kind kind) {
    int id = names.station(name);
    refuseIf(
        stations.get(id) instanceof Station.Source,
        stations.get(id),
        "is a source, so no job can enter it");
    return visit(new Stay(id, kind));
  }

  private int visit(Stay stay) {
    Integer known = visitIds.putIfAbsent(stay, found.size());
    if (known != null) {
      return known;
    }
    found.add(stay);
    Checks.between("the number of ways to visit a station", found.size(), 1, Network.MAX_VISITS);
    return found.size() - 1;
  }

  private Visit follow(int id) {
    Stay stay = found.get(id);
    Station station = stations.get(stay.station());
    JobClass jobClass = names.jobClass(stay.kind().jobClass());
    List<Integer> forks = stay.kind().forks();
    checkEntry(station, jobClass, !forks.isEmpty());
    Map<Integer, Double> ways = new LinkedHashMap<>();
    if (station instanceof Station.Fork fork) {
      ways.put(split(fork, stay), 1.0);
    } else if (station instanceof Station.ClassSwitch classSwitch) {
      switchClass(classSwitch, stay.kind(), ways);
    } else if (station instanceof Station.Join && !forks.isEmpty()) {
      ways.put(
          leave(
              station, new Kind(jobClass.name(), List.copyOf(forks.subList(0, forks.size() - 1)))),
          1.0);
    } else if (!(station instanceof Station.Sink)) {
      ways.put(leave(station, stay.kind()), 1.0);
    }
    return new Visit(
        id,
        stay.station(),
        station,
        jobClass,
        List.copyOf(forks.stream().map(fork -> (Station.Fork) stations.get(fork)).toList()),
        List.copyOf(ways.keySet()),
        List.copyOf(ways.values()));
  }

  private static void checkEntry(Station station, JobClass jobClass, boolean isTask) {
    String name = jobClass.name();
    if (station instanceof Station.Sink) {
      refuseIf(
          jobClass.isClosed(),
          station,
          "is a sink, but the closed class '" + name + "' can reach it");
      refuseIf(isTask, station, "is a sink, but a fork's tasks can reach it before a join");
    }
    refuseIf(
        isTask && station.capacity().drops(),
        station,
        "can drop a task that a join would wait for");
    if (station.serves() && station.service().get(name).isEmpty()) {
      throw SpecException.atStation(
          station.name(), "has no service time for class '" + name + "', which can reach it");
    }
    refuseIf(
        station.service().get(name).filter(Burst.class::isInstance).isPresent(),
        station,
        "has bursts as service times, but only a source can have those");
  }

  private void switchClass(Station.ClassSwitch station, Kind kind, Map<Integer, Double> ways) {
    String from = kind.jobClass();
    station
        .matrix()
        .getOrDefault(from, Map.of(from, 1.0))
        .forEach(
            (to, chance) -> {
              if (chance > 0) {
                refuseIf(
                    names.jobClass(to).isClosed() != names.jobClass(from).isClosed(),
                    station,
                    "switches '" + from + "' to '" + to + "', but only one of them is closed");
                refuseIf(
                    !kind.forks().isEmpty() && !to.equals(from),
                    station,
                    "switches the class of a task between a fork and its join");
                ways.put(leave(station, new Kind(to, kind.forks())), chance);
              }
            });
  }

  private int split(Station.Fork fork, Stay stay) {
    JobClass jobClass = names.jobClass(stay.kind().jobClass());
    List<Integer> forks = new ArrayList<>(stay.kind().forks());
    refuseIf(forks.contains(stay.station()), fork, "can get its own tasks back before a join");
    refuseIf(
        forks.size() == MAX_FORK_DEPTH,
        fork,
        "lies within more than " + (MAX_FORK_DEPTH - 1) + " other forks");
    refuseIf(
        !hasJoin && jobClass.isClosed(),
        fork,
        "splits jobs of a closed class, but there is no join");
    if (hasJoin) {
      forks.add(stay.station());
    }
    Kind task = new Kind(jobClass.name(), List.copyOf(forks));
    List<Step> steps = new ArrayList<>();
    fork.routes().forEach(route -> steps.add(step(route, task, fork.tasksPerLink())));
    return add(new Exit(jobClass, List.copyOf(steps), false));
  }

  private int leave(Station station, Kind kind) {
    Routing routing =
        station
            .routing()
            .get(kind.jobClass())
            .orElseThrow(
                () ->
                    SpecException.atStation(
                        station.name(),
                        "has no route for class '" + kind.jobClass() + "', which can reach it"));
    return exitIds
        .computeIfAbsent(routing, unused -> new HashMap<>(2))
        .computeIfAbsent(kind, unused -> add(exit(routing, kind)));
  }

  private Exit exit(Routing routing, Kind kind) {
    JobClass jobClass = names.jobClass(kind.jobClass());
    List<Step> steps = new ArrayList<>();
    if (routing instanceof Routing.Probabilistic chances) {
      double sum = chances.probabilities().stream().mapToDouble(Double::doubleValue).sum();
      for (int i = 0; i < chances.routes().size(); i++) {
        if (chances.probabilities().get(i) > 0) {
          steps.add(step(chances.routes().get(i), kind, chances.probabilities().get(i) / sum));
        }
      }
    } else {
      List<Route> routes = jobClass.isClosed() ? avoidingSinks(routing.routes()) : routing.routes();
      routes.forEach(route -> steps.add(step(route, kind, 1.0 / routes.size())));
    }
    return new Exit(jobClass, List.copyOf(steps), routing instanceof Routing.RoundRobin);
  }

  /** Where all links lead to sinks they stay, so that the sink is named as the fault. */
  private List<Route> avoidingSinks(List<Route> routes) {
    List<Route> others =
        routes.stream()
            .filter(route -> !(stations.get(names.station(route.to())) instanceof Station.Sink))
            .toList();
    return others.isEmpty() ? routes : others;
  }

  private Step step(Route route, Kind kind, double share) {
    return new Step(arrive(route.to(), kind), share, route.delay());
  }

  private int add(Exit exit) {
    exits.add(exit);
    return exits.size() - 1;
  }

  private static void refuseIf(boolean wrong, Station station, String predicate) {
    if (wrong) {
      throw SpecException.atStation(station.name(), predicate);
    }
  }
}
