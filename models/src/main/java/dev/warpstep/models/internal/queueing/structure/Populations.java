package dev.warpstep.models.internal.queueing.structure;

import dev.warpstep.InvalidInputException;
import dev.warpstep.model.Restartable.Variable;
import dev.warpstep.models.internal.queueing.network.Paths;
import dev.warpstep.models.internal.queueing.network.Paths.Start;
import dev.warpstep.models.internal.queueing.network.Paths.Visit;
import dev.warpstep.models.internal.queueing.spec.Cache;
import dev.warpstep.models.internal.queueing.spec.Capacity;
import dev.warpstep.models.internal.queueing.spec.Place;
import dev.warpstep.models.internal.queueing.spec.Region;
import dev.warpstep.models.internal.queueing.spec.Station;
import dev.warpstep.models.internal.queueing.spec.Transition;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/** Tells a network's state by the number of jobs at each delay and queue. */
public final class Populations {
  private final Paths paths;
  private final Map<String, List<Visit>> visitsOfLevel;
  private final boolean closed;

  public Populations(Paths paths) {
    this.paths = paths;
    visitsOfLevel =
        paths.visits().stream()
            .filter(visit -> visit.station().serves())
            .sorted(Comparator.comparingInt(Visit::lp))
            .collect(
                Collectors.groupingBy(
                    Populations::levelOf, LinkedHashMap::new, Collectors.toList()));
    closed = paths.visits().stream().anyMatch(visit -> visit.jobClass().isClosed());
    if (paths.forkDepth() > 0) {
      throw new InvalidInputException(
          "A network with a fork and a join cannot start from given populations, which do not say which tasks belong together.");
    }
    paths.visits().stream()
        .map(Visit::station)
        .filter(Populations::hidesJobs)
        .findFirst()
        .ifPresent(
            station -> {
              throw new InvalidInputException(
                  "A network cannot start from given populations if it has state that they do not show, as '%s' has."
                      .formatted(station.name()));
            });
    if (closed && paths.visits().stream().map(Visit::jobClass).distinct().count() > 1) {
      throw new InvalidInputException(
          "A network with a closed class and other classes cannot start from given populations, which do not say where each class's jobs are.");
    }
  }

  private static boolean hidesJobs(Station station) {
    return station instanceof Place
        || station instanceof Transition
        || station instanceof Region
        || station instanceof Cache
        || station.capacity().retries()
        || (station instanceof Station.Queue queue && queue.pool().isPresent());
  }

  static String levelOf(Visit visit) {
    return visit.station().name() + ".population";
  }

  public List<Variable> variables() {
    long room = visitsOfLevel.keySet().stream().mapToLong(this::capacity).sum();
    int jobs = usualJobs();
    return visitsOfLevel.keySet().stream()
        .map(
            level ->
                closed
                    ? new Variable(
                        level,
                        (int) Math.max(0, jobs - (room - capacity(level))),
                        Math.min(jobs, capacity(level)))
                    : new Variable(level, 0, capacity(level)))
        .toList();
  }

  /**
   * Returns the jobs at time 0. The stations that the state leaves out share the rest of a closed
   * class evenly, and in an open network they start as usual.
   */
  public List<Start> startsAt(Map<String, Integer> state) {
    List<Start> starts = new ArrayList<>();
    Map<String, Integer> counts = closed ? withTheRest(state) : state;
    visitsOfLevel.forEach(
        (level, visits) -> {
          int count = counts.getOrDefault(level, 0);
          for (int i = 0; i < visits.size(); i++) {
            starts.add(new Start(visits.get(i).id(), (count + i) / visits.size()));
          }
        });
    if (!closed) {
      paths.starts().stream()
          .filter(start -> !state.containsKey(levelOf(paths.visits().get(start.visit()))))
          .forEach(starts::add);
    }
    return starts;
  }

  private Map<String, Integer> withTheRest(Map<String, Integer> state) {
    Map<String, Integer> counts = new HashMap<>(state);
    long given = state.values().stream().mapToLong(Integer::longValue).sum();
    long rest = usualJobs() - given;
    List<String> smallestFirst =
        visitsOfLevel.keySet().stream()
            .filter(level -> !state.containsKey(level))
            .sorted(Comparator.comparingInt(this::capacity))
            .toList();
    for (int i = 0; i < smallestFirst.size() && rest > 0; i++) {
      String level = smallestFirst.get(i);
      int count = (int) Math.min(capacity(level), rest / (smallestFirst.size() - i));
      counts.put(level, count);
      rest -= count;
    }
    if (rest != 0) {
      throw new InvalidInputException(
          "The closed network has %d jobs, so it cannot start with %d at the stations given%s."
              .formatted(
                  usualJobs(), given, rest > 0 ? " and no room for the rest elsewhere" : ""));
    }
    return counts;
  }

  private int usualJobs() {
    return paths.starts().stream().mapToInt(Start::count).sum();
  }

  private int capacity(String level) {
    Capacity capacity =
        Objects.requireNonNull(visitsOfLevel.get(level)).get(0).station().capacity();
    return capacity.whenFull() == Capacity.WhenFull.WAIT ? Integer.MAX_VALUE : capacity.jobs();
  }
}
