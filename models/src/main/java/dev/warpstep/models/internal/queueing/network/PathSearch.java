package dev.warpstep.models.internal.queueing.network;

import static dev.warpstep.models.internal.queueing.network.PathChecks.refuseIf;
import static dev.warpstep.models.internal.queueing.network.Paths.NONE;

import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import dev.warpstep.models.internal.queueing.check.Checks;
import dev.warpstep.models.internal.queueing.check.SpecException;
import dev.warpstep.models.internal.queueing.network.Paths.Exit;
import dev.warpstep.models.internal.queueing.network.Paths.Start;
import dev.warpstep.models.internal.queueing.network.Paths.Step;
import dev.warpstep.models.internal.queueing.network.Paths.Visit;
import dev.warpstep.models.internal.queueing.spec.Cache;
import dev.warpstep.models.internal.queueing.spec.InitialJobs;
import dev.warpstep.models.internal.queueing.spec.JobClass;
import dev.warpstep.models.internal.queueing.spec.Place;
import dev.warpstep.models.internal.queueing.spec.Region;
import dev.warpstep.models.internal.queueing.spec.Route;
import dev.warpstep.models.internal.queueing.spec.Routing;
import dev.warpstep.models.internal.queueing.spec.Split;
import dev.warpstep.models.internal.queueing.spec.Station;
import dev.warpstep.models.internal.queueing.spec.Transition;
import dev.warpstep.models.internal.queueing.time.Distribution;
import dev.warpstep.models.internal.queueing.time.LoadDependent;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;

/** Follows jobs breadth first from where they start, and refuses a path that makes no sense. */
final class PathSearch {
  private static final int MAX_FORK_DEPTH = 8;

  /** The destination is a station's index at a region or a transition, and otherwise none. */
  private record Stay(int station, Kind kind, int destination) {}

  private record Leaver(Kind kind, int region) {}

  private final Names names;
  private final List<Station> stations;
  private final boolean hasJoin;
  private final Regions regions;
  private final IntUnaryOperator lpOfStation;
  private final TokenFlow tokens;
  private final List<Stay> found = new ArrayList<>();
  private final Map<Stay, Integer> visitIds = new HashMap<>();
  private final List<Visit> visits = new ArrayList<>();
  private final List<Exit> exits = new ArrayList<>();
  private final IdentityHashMap<Routing, Map<Leaver, Integer>> exitIds = new IdentityHashMap<>();

  PathSearch(Names names, List<Station> stations) {
    this.names = names;
    this.stations = stations;
    hasJoin = stations.stream().anyMatch(Station.Join.class::isInstance);
    regions = new Regions(names, stations);
    lpOfStation = Subnets.lpOfStation(names, stations);
    tokens =
        new TokenFlow(
            (transition, kind, destination) ->
                visit(
                    new Stay(names.station(transition.name()), kind, names.station(destination))));
  }

  Paths from(List<JobClass> classes, List<InitialJobs> initialJobs) {
    for (Station station : stations) {
      if (station instanceof Station.Source source) {
        classes.forEach(jobClass -> startAt(source, jobClass));
      } else if (station instanceof Transition transition) {
        tokens.add(transition);
      }
    }
    List<Start> starts =
        initialJobs.stream()
            .filter(jobs -> jobs.count() > 0)
            .map(
                jobs ->
                    new Start(
                        arrive(NONE, names.station(jobs.station()), new Kind(jobs.jobClass())),
                        jobs.count()))
            .toList();
    if (found.isEmpty()) {
      throw new SpecException("the network has no jobs: it needs a source or a population");
    }
    while (visits.size() < found.size()) {
      visits.add(follow(visits.size()));
    }
    int forkDepth = visits.stream().mapToInt(visit -> visit.forks().size()).max().orElse(0);
    Paths paths =
        new Paths(List.copyOf(visits), List.copyOf(exits), starts, forkDepth, lpOfStation);
    visits.forEach(visit -> PathChecks.checkExits(paths, visit));
    return paths;
  }

  private void startAt(Station.Source source, JobClass jobClass) {
    String name = jobClass.name();
    if (jobClass.isClosed()) {
      refuseIf(
          source.interarrival().byClass().containsKey(name),
          source,
          "makes jobs of the closed class '" + name + "'");
    } else if (source.interarrival().get(name).isPresent()) {
      Distribution gap = source.interarrival().get(name).get();
      refuseIf(gap.mean() == 0, source, "needs a time between arrivals above 0");
      refuseIf(
          gap instanceof LoadDependent,
          source,
          "is a source, so its times cannot depend on a load");
      visit(new Stay(names.station(source.name()), new Kind(name), NONE));
    }
  }

  /**
   * A job that changes its region first visits the one that it leaves, and then the one that it
   * enters.
   */
  private int arrive(int fromRegion, int id, Kind kind) {
    Station station = stations.get(id);
    refuseIf(station instanceof Station.Source, station, "is a source, so no job can enter it");
    refuseIf(
        station instanceof Transition,
        station,
        "is a transition, so it takes jobs from places alone");
    refuseIf(station instanceof Region, station, "is a region; send jobs to one of its stations");
    if (fromRegion == regions.of(id)) {
      return visit(new Stay(id, kind, NONE));
    }
    return visit(new Stay(fromRegion == NONE ? regions.of(id) : fromRegion, kind, id));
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
    PathChecks.checkEntry(station, stay.kind());
    List<Double> chances = new ArrayList<>();
    List<Integer> ways =
        station instanceof Station.ClassSwitch classSwitch
            ? switchClass(classSwitch, stay, chances)
            : exitsOf(station, stay, id);
    return new Visit(
        id,
        lpOfStation.applyAsInt(stay.station()),
        stay.station(),
        regions.of(stay.station()),
        station,
        names.jobClass(stay.kind().jobClass()),
        List.copyOf(Lists.transform(stay.kind().forks(), visits::get)),
        ways,
        chances.isEmpty()
            ? List.copyOf(Collections.nCopies(ways.size(), 1.0 / ways.size()))
            : List.copyOf(chances));
  }

  private List<Integer> exitsOf(Station station, Stay stay, int id) {
    Kind kind = stay.kind();
    if (stay.destination() != NONE) {
      int region = regions.of(stay.destination()) == stay.station() ? stay.station() : NONE;
      return List.of(only(arrive(region, stay.destination(), kind), kind));
    } else if (station instanceof Station.Fork fork) {
      return List.of(split(fork, stay, id));
    } else if (station instanceof Station.Join join && !join.isSemaphore() && kind.isTask()) {
      return List.of(leave(stay, found.get(kind.latestFork()).kind()));
    } else if (station instanceof Station.Dispatcher) {
      Routing routing = station.routing().get(kind.jobClass()).orElseThrow();
      return (routing instanceof Routing.ByLoad byLoad
              ? byLoad.ranges().values()
              : List.of(routing))
          .stream().map(each -> add(exit(each, stay, kind))).toList();
    } else if (station instanceof Cache cache
        && cache.requests().get(kind.jobClass()).isPresent()) {
      return List.of(
          leave(stay, kind),
          leave(
              stay, switched(station, kind, cache.requests().get(kind.jobClass()).get().onMiss())));
    } else if (station instanceof Place place) {
      tokens.reach(place, kind);
      return List.of();
    }
    return station instanceof Station.Sink ? List.of() : List.of(leave(stay, kind));
  }

  private List<Integer> switchClass(Station.ClassSwitch station, Stay stay, List<Double> chances) {
    String from = stay.kind().jobClass();
    Map<String, Double> row =
        Maps.filterValues(
            station.matrix().getOrDefault(from, Map.of(from, 1.0)), chance -> chance > 0);
    chances.addAll(row.values());
    return row.keySet().stream()
        .map(to -> leave(stay, switched(station, stay.kind(), to)))
        .toList();
  }

  private Kind switched(Station station, Kind kind, String to) {
    refuseIf(
        !kind.isTask()
            && names.jobClass(to).isClosed() != names.jobClass(kind.jobClass()).isClosed(),
        station,
        "switches '" + kind.jobClass() + "' to '" + to + "', but only one of them is closed");
    return kind.as(to);
  }

  private int split(Station.Fork fork, Stay stay, int id) {
    Kind kind = stay.kind();
    JobClass jobClass = names.jobClass(kind.jobClass());
    refuseIf(
        kind.forks().stream().anyMatch(outer -> found.get(outer).station() == stay.station()),
        fork,
        "can get its own tasks back before a join");
    refuseIf(
        kind.forks().size() == MAX_FORK_DEPTH,
        fork,
        "lies within more than " + (MAX_FORK_DEPTH - 1) + " other forks");
    refuseIf(
        !hasJoin && jobClass.isClosed(),
        fork,
        "splits jobs of a closed class, but there is no join");
    refuseIf(!hasJoin && fork.isLimited(), fork, "has a capacity, but there is no join to free it");
    Kind task = hasJoin ? kind.splitAt(id) : kind;
    Split split = PathChecks.required(fork.splits(), "links", fork, kind.jobClass());
    return add(
        new Exit(
            jobClass,
            split.branches().stream()
                .map(branch -> step(stay, branch.route(), task, split.meanTasks(branch)))
                .toList(),
            false));
  }

  private int leave(Stay stay, Kind kind) {
    Station station = stations.get(stay.station());
    Routing routing = PathChecks.required(station.routing(), "route", station, kind.jobClass());
    Map<Leaver, Integer> known = exitIds.computeIfAbsent(routing, unused -> new HashMap<>(2));
    if (known.isEmpty() && routing.isDeferred()) {
      return only(
          visit(new Stay(names.station(Station.Dispatcher.nameFor(station)), kind, NONE)), kind);
    }
    return known.computeIfAbsent(
        new Leaver(kind, regions.of(stay.station())), unused -> add(exit(routing, stay, kind)));
  }

  private int only(int visit, Kind kind) {
    return add(
        new Exit(
            names.jobClass(kind.jobClass()),
            List.of(new Step(visit, 1, Distribution.Deterministic.ZERO)),
            false));
  }

  private Exit exit(Routing routing, Stay from, Kind kind) {
    JobClass jobClass = names.jobClass(kind.jobClass());
    List<Step> steps = new ArrayList<>();
    if (routing instanceof Routing.Probabilistic chances) {
      double sum = chances.probabilities().stream().mapToDouble(Double::doubleValue).sum();
      for (int i = 0; i < chances.routes().size(); i++) {
        if (chances.probabilities().get(i) > 0) {
          steps.add(
              step(from, chances.routes().get(i), kind, chances.probabilities().get(i) / sum));
        }
      }
    } else {
      List<Route> routes = jobClass.isClosed() ? avoidingSinks(routing.routes()) : routing.routes();
      routes.forEach(route -> steps.add(step(from, route, kind, 1.0 / routes.size())));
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

  /**
   * Only a transition, which makes and takes jobs anyway, may send those of a closed class to a
   * sink.
   */
  private Step step(Stay from, Route route, Kind kind, double share) {
    Kind next =
        route.becomes().isPresent()
            ? switched(stations.get(from.station()), kind, route.becomes().get())
            : kind;
    int to = names.station(route.to());
    if (stations.get(to) instanceof Station.Sink sink) {
      refuseIf(
          !next.isTask() && names.jobClass(next.jobClass()).isClosed(),
          sink,
          "is a sink, but the closed class '" + next.jobClass() + "' can reach it");
    }
    return new Step(arrive(regions.of(from.station()), to, next), share, route.delay());
  }

  private int add(Exit exit) {
    exits.add(exit);
    return exits.size() - 1;
  }
}
