package dev.warpstep.models.internal.queueing.network;

import com.google.common.base.Suppliers;
import com.google.common.collect.HashMultimap;
import com.google.common.collect.SetMultimap;
import dev.warpstep.models.internal.queueing.network.Paths.Visit;
import dev.warpstep.models.internal.queueing.spec.Capacity;
import dev.warpstep.models.internal.queueing.spec.Capacity.WhenFull;
import dev.warpstep.models.internal.queueing.spec.InitialJobs;
import dev.warpstep.models.internal.queueing.spec.JobClass;
import dev.warpstep.models.internal.queueing.spec.Place;
import dev.warpstep.models.internal.queueing.spec.Region;
import dev.warpstep.models.internal.queueing.spec.Station;
import dev.warpstep.models.internal.queueing.spec.Transition;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/**
 * Keeps the population of closed classes where a file gives no rule for a full station. Their jobs
 * are blocked by a queue, and wait at a region or a place.
 */
public final class ClosedJobs {
  private ClosedJobs() {}

  /**
   * Returns the network in which no closed job is dropped for want of a rule.
   *
   * @param network the one that drops such jobs, like any other
   * @param lacksRule tests a station's name and a class
   */
  public static Network kept(Network network, BiPredicate<String, String> lacksRule) {
    Paths paths = network.paths();
    Supplier<Set<Integer>> circulating = Suppliers.memoize(() -> circulating(paths));
    Supplier<Double> population = Suppliers.memoize(() -> mostJobs(network));
    SetMultimap<Integer, String> classesAt = HashMultimap.create();
    for (Visit visit : paths.visits()) {
      if (visit.station().losesJobs()
          && canBeFull(visit.station(), population.get())
          && lacksRule.test(visit.station().name(), visit.jobClass().name())
          && (visit.systemClass().isClosed() || circulating.get().contains(visit.id()))) {
        classesAt.put(visit.stationIndex(), visit.jobClass().name());
      }
    }
    if (classesAt.isEmpty()) {
      return network;
    }
    Set<Integer> cannotBlock =
        paths.visits().stream()
            .filter(visit -> PathChecks.whyUnblockable(paths, visit).isPresent())
            .flatMap(paths::after)
            .map(Visit::stationIndex)
            .collect(Collectors.toSet());
    List<Station> stations = new ArrayList<>(network.stations());
    classesAt
        .asMap()
        .forEach(
            (index, classes) ->
                stations.set(
                    index,
                    keeping(stations.get(index), classes, network, !cannotBlock.contains(index))));
    stations.removeIf(Station.Dispatcher.class::isInstance);
    return Network.of(
            network.classes(), stations, network.initialJobs(), network.end(), network.reporting())
        .revised();
  }

  private static double mostJobs(Network network) {
    return network.stations().stream()
            .anyMatch(station -> makesJobs(station) || station instanceof Station.Fork)
        ? Double.POSITIVE_INFINITY
        : network.initialJobs().stream().mapToDouble(InitialJobs::count).sum();
  }

  private static boolean makesJobs(Station station) {
    return station instanceof Station.Source || station instanceof Transition;
  }

  /** A queue with room for everyone needs no blocking, which would cost it its lookahead. */
  private static boolean canBeFull(Station station, double mostJobs) {
    return !(station instanceof Station.Queue) || station.capacity().jobs() < mostJobs;
  }

  /** Returns the visits of jobs that are closed in all but name: placed once, never to leave. */
  private static Set<Integer> circulating(Paths paths) {
    Set<Integer> visits = new HashSet<>();
    for (List<Visit> starts :
        paths.starts().stream()
            .map(start -> paths.visits().get(start.visit()))
            .filter(visit -> !visit.jobClass().isClosed())
            .collect(Collectors.groupingBy(visit -> visit.jobClass().name()))
            .values()) {
      Set<Integer> reached = paths.reachedFrom(starts.stream(), visit -> true);
      if (reached.stream()
          .map(id -> paths.visits().get(id).station())
          .noneMatch(station -> station instanceof Station.Sink || station instanceof Place)) {
        visits.addAll(reached);
      }
    }
    visits.removeAll(
        paths.reachedFrom(
            paths.visits().stream().filter(visit -> makesJobs(visit.station())), visit -> true));
    return visits;
  }

  private static Station keeping(
      Station station, Collection<String> classes, Network network, boolean canBlock) {
    if (station instanceof Region region) {
      return new Region(
          region.name(),
          region.members(),
          region.limits(),
          region.weights(),
          region.sizes(),
          region.drops().with(classes, false));
    } else if (station instanceof Place place) {
      return new Place(
          place.name(),
          place.room(),
          place.roomByClass(),
          place.waits().with(classes, true),
          place.order());
    }
    Station.Queue queue = (Station.Queue) station;
    Capacity room = queue.capacity();
    // The classes that a queue does not drop share one rule.
    WhenFull rule =
        room.whenFull() != WhenFull.DROP
            ? room.whenFull()
            : canBlock ? WhenFull.BLOCK : WhenFull.WAIT;
    Map<String, WhenFull> rules = new HashMap<>();
    for (JobClass jobClass : network.classes()) {
      String name = jobClass.name();
      rules.put(name, classes.contains(name) ? rule : room.forClass(name).whenFull());
    }
    return queue.withSize(queue.servers(), Capacity.of(room.jobs(), rules));
  }
}
