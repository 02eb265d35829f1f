package dev.warpstep.models.internal.queueing.structure;

import com.google.common.base.Suppliers;
import com.google.common.collect.Streams;
import dev.warpstep.Doubt;
import dev.warpstep.model.Review;
import dev.warpstep.models.internal.queueing.network.Paths;
import dev.warpstep.models.internal.queueing.network.Paths.Visit;
import dev.warpstep.models.internal.queueing.spec.Cache;
import dev.warpstep.models.internal.queueing.spec.Region;
import dev.warpstep.models.internal.queueing.spec.Routing;
import dev.warpstep.models.internal.queueing.spec.Station;
import dev.warpstep.models.internal.queueing.time.Distribution;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/**
 * Finds the queues that get more work than they can do and drop none of it, so that they grow for
 * ever.
 */
public final class Instability {
  private static final double ROUNDING = 1e-9;

  private final List<Station> stations;
  private final Paths paths;
  private final TrafficEquations traffic;
  private final Supplier<Boolean> varies = Suppliers.memoize(this::hasRandomness);

  /** The load of each such queue, by its LP. */
  private final Map<Integer, Double> overloads = new TreeMap<>();

  public Instability(List<Station> stations, Paths paths, TrafficEquations traffic) {
    this.stations = stations;
    this.paths = paths;
    this.traffic = traffic;
    List<Visit> causes = paths.visits().stream().filter(Instability::dependsOnState).toList();
    // The equations do not know the flow behind a station that goes by the network's state.
    Set<Integer> behindCauses = paths.reachedFrom(causes.stream(), visit -> true);
    BitSet known = withUnboundedBacklog();
    BitSet unbounded = (BitSet) known.clone();
    causes.forEach(visit -> known.clear(visit.lp()));
    behindCauses.forEach(visit -> known.clear(paths.visits().get(visit).lp()));
    known.stream().forEach(lp -> note(lp, traffic.load(lp)));
    causes.stream()
        .filter(
            visit ->
                visit.station() instanceof Station.Dispatcher && !behindCauses.contains(visit.id()))
        .collect(Collectors.groupingBy(visit -> paths.after(visit).map(Visit::lp).toList()))
        .forEach(
            (team, dispatchers) -> {
              if (team.stream().allMatch(unbounded::get)) {
                double load = leastLoadOfTeam(dispatchers);
                team.forEach(lp -> note(lp, load));
              }
            });
  }

  /** A load of exactly 1 is too much unless nothing varies. */
  private void note(int lp, double load) {
    if (load > 1 + ROUNDING || (load >= 1 - ROUNDING && varies.get())) {
      overloads.merge(lp, load, Math::max);
    }
  }

  private boolean hasRandomness() {
    return paths.visits().stream().anyMatch(this::isRandom);
  }

  private boolean isRandom(Visit visit) {
    boolean fixed =
        visit.time() instanceof Distribution.Deterministic
            && visit.jobClass().length() instanceof Distribution.Deterministic;
    boolean drawsLink =
        !(visit.station() instanceof Station.Dispatcher)
            && visit.exits().stream()
                .map(paths.exits()::get)
                .anyMatch(exit -> exit.steps().size() > 1 && !exit.inTurn());
    return !fixed || drawsLink;
  }

  /**
   * However dispatchers share out their jobs, the busiest of their queues has at least the mean
   * load of all. That mean weighs the queues by their speed, so that for one class no sharing
   * changes it.
   */
  private double leastLoadOfTeam(List<Visit> dispatchers) {
    List<Visit> team = paths.after(dispatchers.get(0)).toList();
    if (team.stream().anyMatch(queue -> traffic.demand(queue) == 0 || dependsOnState(queue))) {
      return 0;
    }
    double work = 0;
    for (Visit dispatcher : dispatchers) {
      work +=
          traffic.inflow(dispatcher)
              * Streams.zip(
                      paths.after(dispatcher),
                      team.stream(),
                      (own, first) -> traffic.demand(own) / traffic.demand(first))
                  .reduce(Double.POSITIVE_INFINITY, Math::min);
    }
    return work / team.stream().distinct().mapToDouble(queue -> 1 / traffic.demand(queue)).sum();
  }

  /** Returns a warning, if there are such queues. */
  public Optional<String> warning() {
    if (overloads.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        String.format(
            Locale.ROOT,
            "The network %s unstable at %s: work arrives at %s%.3g times the rate of service, so %s no steady state, and the means grow with the length of the run.",
            isLossy() ? "may be" : "is",
            StationNames.names(overloaded()),
            isLossy() || Set.copyOf(overloads.values()).size() > 1 ? "up to " : "",
            Collections.max(overloads.values()),
            isLossy() ? "it may have" : "it has"));
  }

  /** Doubts what is sure to grow. */
  public void review(Review review) {
    if (!overloads.isEmpty() && !isLossy()) {
      review.doubt(Doubt.GROWTH, Congestion.at(overloaded(), paths));
    }
  }

  private List<Station> overloaded() {
    return overloads.keySet().stream().map(stations::get).toList();
  }

  /** The equations do not know how many jobs are lost at a queue that is not overloaded. */
  private boolean isLossy() {
    return stations.stream().anyMatch(station -> station.capacity().drops());
  }

  private static boolean dependsOnState(Visit visit) {
    Station station = visit.station();
    if (station instanceof Station.Dispatcher) {
      return visit.routing() instanceof Routing.ByState
          || visit.routing() instanceof Routing.ByLoad;
    }
    return station instanceof Cache
        || (station instanceof Region && station.losesJobs())
        || (station instanceof Station.Queue queue && queue.impatience().losesJobs());
  }

  /**
   * Finds where jobs can pile up: in a station's own room or, if it blocks, in that of one before
   * it.
   */
  private BitSet withUnboundedBacklog() {
    BitSet unbounded = new BitSet();
    BitSet passedExits = new BitSet();
    Deque<Visit> open = new ArrayDeque<>(paths.visits());
    open.removeIf(
        visit ->
            visit.station().capacity().drops()
                || visit.station().capacity().blocks()
                || (visit.station() instanceof Station.Source && paths.canStall(visit)));
    BitSet seen = new BitSet();
    while (!open.isEmpty()) {
      Visit visit = open.remove();
      unbounded.set(visit.lp());
      for (int exit : visit.exits()) {
        if (!passedExits.get(exit)) {
          passedExits.set(exit);
          paths.exits().get(exit).steps().stream()
              .map(step -> paths.visits().get(step.visit()))
              .filter(next -> next.station().capacity().blocks() && !seen.get(next.id()))
              .forEach(
                  next -> {
                    seen.set(next.id());
                    open.add(next);
                  });
        }
      }
    }
    return unbounded;
  }
}
