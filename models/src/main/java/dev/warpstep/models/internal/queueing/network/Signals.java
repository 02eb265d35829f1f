package dev.warpstep.models.internal.queueing.network;

import dev.warpstep.models.internal.queueing.network.Paths.Step;
import dev.warpstep.models.internal.queueing.network.Paths.Visit;
import dev.warpstep.models.internal.queueing.spec.Discipline;
import dev.warpstep.models.internal.queueing.spec.Routing;
import dev.warpstep.models.internal.queueing.spec.Station;
import dev.warpstep.models.internal.queueing.time.LoadDependent;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/**
 * What stations tell each other apart from jobs. Signals take no time, so a policy that spans
 * several stations acts on their present state, and yet each station is an LP of its own.
 */
public final class Signals {
  /** A signal's way, from one LP to another. */
  public record Channel(int from, int to) {}

  private final Paths paths;
  private final Map<String, Visit> visitsToOrigins = new HashMap<>();
  private final Map<Integer, Set<Gauge>> gaugesOfDispatcher = new TreeMap<>();
  private final Set<Gauge> gauges = new LinkedHashSet<>();
  private final Set<Channel> channels = new LinkedHashSet<>();

  public Signals(Paths paths) {
    this.paths = paths;
    for (Visit visit : paths.visits()) {
      if (Gauge.isKeptAt(visit.station()) && Station.Dispatcher.isNeededBy(visit.station())) {
        visitsToOrigins.put(visit.station().name(), visit);
      }
      addThoseOf(visit);
    }
  }

  private void addThoseOf(Visit visit) {
    if (visit.station() instanceof Station.Dispatcher) {
      loadOfOrigin(visit).ifPresent(gauge -> watch(visit, gauge));
      paths
          .stepsFrom(visit)
          .forEach(
              step -> {
                jobsAhead(visit, step).ifPresent(gauge -> watch(visit, gauge));
                timeAhead(visit, step).ifPresent(gauge -> watch(visit, gauge));
              });
    } else if (visit.joins()) {
      limitedForkOf(visit).ifPresent(fork -> channels.add(new Channel(visit.lp(), fork.lp())));
    } else if (visit.time() instanceof LoadDependent) {
      gauges.add(Gauge.ofAllJobs(visit));
    }
    if (visit.region() != Paths.NONE && visit.station().losesJobs()) {
      channels.add(new Channel(visit.lp(), visit.region()));
    }
  }

  private void watch(Visit dispatcher, Gauge gauge) {
    gauges.add(gauge);
    gaugesOfDispatcher.computeIfAbsent(dispatcher.lp(), lp -> new LinkedHashSet<>()).add(gauge);
    channels.add(new Channel(paths.lpOfStation().applyAsInt(gauge.station()), dispatcher.lp()));
  }

  /** Returns the visit to the fork that must learn when a visit to a join makes a job whole. */
  public static Optional<Visit> limitedForkOf(Visit join) {
    return join.latestFork().filter(fork -> ((Station.Fork) fork.station()).isLimited());
  }

  /** Returns the gauge of a class's jobs at the station that they leave, if that decides. */
  public Optional<Gauge> loadOfOrigin(Visit dispatcher) {
    String origin = ((Station.Dispatcher) dispatcher.station()).origin().name();
    return Optional.ofNullable(visitsToOrigins.get(origin))
        .filter(visit -> dispatcher.routing() instanceof Routing.ByLoad)
        .map(
            visit ->
                new Gauge(
                    visit.stationIndex(),
                    Gauge.Reading.JOBS,
                    Optional.of(dispatcher.jobClass().name())));
  }

  /** Returns the gauge of the jobs at a link's end, if they decide. */
  public Optional<Gauge> jobsAhead(Visit dispatcher, Step step) {
    return watchedBy(dispatcher, step).map(Gauge::ofAllJobs);
  }

  /** Returns the gauge of the last job's time at a link's end, if that decides. */
  public Optional<Gauge> timeAhead(Visit dispatcher, Step step) {
    return watchedBy(dispatcher, step)
        .flatMap(
            next ->
                timeThatDecides(
                        ((Routing.ByState) dispatcher.routing()).criterion(), next.station())
                    .map(reading -> Gauge.ofClass(next, reading)));
  }

  /** Where no job waits, its whole stay is service. */
  private static Optional<Gauge.Reading> timeThatDecides(
      Routing.Criterion criterion, Station station) {
    boolean waits =
        station instanceof Station.Queue queue
            && queue.discipline().order() != Discipline.Order.ALL_AT_ONCE;
    return switch (criterion) {
      case FASTEST_SERVICE ->
          Optional.of(waits ? Gauge.Reading.LAST_SERVICE_TIME : Gauge.Reading.LAST_RESPONSE_TIME);
      case SHORTEST_RESPONSE_TIME -> Optional.of(Gauge.Reading.LAST_RESPONSE_TIME);
      default -> Optional.empty();
    };
  }

  private Optional<Visit> watchedBy(Visit dispatcher, Step step) {
    return Optional.of(paths.destinationOf(step))
        .filter(
            next ->
                dispatcher.routing() instanceof Routing.ByState && Gauge.isKeptAt(next.station()));
  }

  /** Returns all gauges that stations must keep. */
  public Set<Gauge> gauges() {
    return gauges;
  }

  /** Returns the gauges that each dispatcher follows, by its LP. */
  public Map<Integer, Set<Gauge>> gaugesOfDispatcher() {
    return gaugesOfDispatcher;
  }

  public Set<Channel> channels() {
    return channels;
  }
}
