package dev.warpstep.models.internal.queueing.station;

import dev.warpstep.InvalidInputException;
import dev.warpstep.Metric;
import dev.warpstep.model.Counter;
import dev.warpstep.model.Lp;
import dev.warpstep.model.Setup;
import dev.warpstep.models.internal.queueing.network.Paths;
import dev.warpstep.models.internal.queueing.network.Paths.Visit;
import dev.warpstep.models.internal.queueing.routing.ServicePoints;
import dev.warpstep.models.internal.queueing.spec.Station;
import dev.warpstep.models.internal.queueing.structure.StationNames;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;

/**
 * Finds stations that block each other for good. A station is stalled if it is full and all its
 * served jobs are blocked. At the end each says what it waits for, and those are in a deadlock that
 * wait only for others that are.
 */
public final class Deadlocks {
  private static final int MAX_PAIRS = 2_000_000;

  private final List<Station> stations;

  /** By the station that waits, then by the one that it waits for. */
  private final Map<Integer, Map<Integer, Counter>> stalls = new TreeMap<>();

  public Deadlocks(Setup setup, List<Station> stations, Paths paths, ServicePoints servicePoints) {
    this.stations = stations;
    int pairs = 0;
    for (Visit visit : paths.visits()) {
      if (visit.station().capacity().blocks()) {
        int lp = visit.lp();
        Map<Integer, Counter> counters = stalls.computeIfAbsent(lp, unused -> new TreeMap<>());
        for (int blocker : servicePoints.blockersOf(visit).toArray()) {
          counters.computeIfAbsent(
              blocker, unused -> setup.statistics(lp).counter(metric(lp, blocker)));
          if (++pairs > MAX_PAIRS) {
            throw new InvalidInputException(
                "The network has more than 2,000,000 links between stations that block.");
          }
        }
      }
    }
  }

  /** Records the stations that a stalled one waits for. One that waits for itself will go on. */
  void recordStall(Lp lp, int[] awaited) {
    if (Arrays.stream(awaited).noneMatch(station -> station == lp.id())) {
      Map<Integer, Counter> counters = stalls.getOrDefault(lp.id(), Map.of());
      for (int station : awaited) {
        Objects.requireNonNull(counters.get(station)).increment(lp);
      }
    }
  }

  public List<String> review(Function<String, Metric> metrics) {
    Set<Integer> stuck = new TreeSet<>();
    Map<Integer, List<Integer>> waitersFor = new HashMap<>();
    stalls.forEach(
        (lp, counters) -> {
          for (int blocker : counters.keySet()) {
            if (metrics.apply(metric(lp, blocker)).mean() > 0) {
              stuck.add(lp);
              waitersFor.computeIfAbsent(blocker, unused -> new ArrayList<>()).add(lp);
            }
          }
        });
    Deque<Integer> moving = new ArrayDeque<>(waitersFor.keySet());
    moving.removeIf(stuck::contains);
    while (!moving.isEmpty()) {
      for (int waiter : waitersFor.getOrDefault(moving.remove(), List.of())) {
        if (stuck.remove(waiter)) {
          moving.add(waiter);
        }
      }
    }
    if (stuck.isEmpty()) {
      return List.of();
    }
    String names = StationNames.names(stuck.stream().map(stations::get).toList());
    return List.of(
        "The network is in a deadlock: " + names + " are full and wait for room in each other.");
  }

  private String metric(int lp, int blocker) {
    return stations.get(lp).name() + ".stalledOn." + stations.get(blocker).name();
  }
}
