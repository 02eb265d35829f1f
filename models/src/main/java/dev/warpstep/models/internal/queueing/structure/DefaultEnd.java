package dev.warpstep.models.internal.queueing.structure;

import dev.warpstep.internal.base.text.Numbers;
import dev.warpstep.models.internal.queueing.network.Gauge;
import dev.warpstep.models.internal.queueing.network.Network;
import dev.warpstep.models.internal.queueing.network.Paths;
import dev.warpstep.models.internal.queueing.network.Paths.Start;
import dev.warpstep.models.internal.queueing.network.Paths.Visit;
import dev.warpstep.models.internal.queueing.network.Signals;
import dev.warpstep.models.internal.queueing.spec.Place;
import dev.warpstep.models.internal.queueing.spec.Servers;
import dev.warpstep.models.internal.queueing.spec.Station;
import dev.warpstep.models.internal.queueing.spec.Transition;
import dev.warpstep.models.internal.queueing.time.Distribution;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Chooses how long a network runs if nobody says. A task's visit, a retrial, a firing and the
 * reports to a dispatcher each count as a visit.
 */
public final class DefaultEnd {
  private static final double VISITS_IN_A_RUN = 2e6;
  private static final double SERVICE_TIMES_IN_A_RUN = 100;
  private static final double LEAST_USEFUL_SHARE = 0.001;

  /** A line at a higher load does not settle within such a run. */
  private static final double HIGHEST_SETTLED_LOAD = 0.999;

  private final List<Station> stations;
  private final Paths paths;
  private final TrafficEquations traffic;
  private final ClosedFlows closed;
  private final double closedJobs;

  /** By station, 1 and the number of its gauges that dispatchers follow. */
  private final double[] visitsPerArrival;

  private double retrialRate;

  /** By how much the retrial rate grows in each unit of time, at overloaded queues. */
  private double retrialGrowth;

  private DefaultEnd(Network network, TrafficEquations traffic, Signals signals) {
    stations = network.stations();
    paths = network.paths();
    this.traffic = traffic;
    closed = new ClosedFlows(paths);
    closedJobs =
        paths.starts().stream()
            .filter(start -> paths.visits().get(start.visit()).jobClass().isClosed())
            .mapToDouble(Start::count)
            .sum();
    visitsPerArrival = stations.stream().mapToDouble(station -> 1).toArray();
    for (Set<Gauge> followed : signals.gaugesOfDispatcher().values()) {
      followed.forEach(gauge -> visitsPerArrival[gauge.station()]++);
    }
    Map<Integer, List<Visit>> retrying =
        paths.visits().stream()
            .filter(visit -> visit.station().capacity().retries())
            .collect(Collectors.groupingBy(Visit::lp));
    retrying.values().forEach(this::addRetrials);
  }

  /**
   * Returns a round time in which there are some two million visits, or many services.
   *
   * @param latest the time up to which the clock resolves the network's times
   * @param warn is told if that leaves next to nothing of the run
   */
  public static double of(
      Network network,
      TrafficEquations traffic,
      Signals signals,
      double latest,
      Consumer<String> warn) {
    double wanted = new DefaultEnd(network, traffic, signals).time();
    if (wanted <= latest) {
      return wanted;
    }
    double end = new BigDecimal(latest, new MathContext(1, RoundingMode.DOWN)).doubleValue();
    if (end < LEAST_USEFUL_SHARE * wanted) {
      warn.accept(
          "The default end is only "
              + Numbers.exact(end)
              + ", since the clock would soon be too coarse for the network's shortest time."
              + " Make a time that only orders events 0.");
    }
    return end;
  }

  private double time() {
    double rate = openRate() + closedRate() + firingRate() + retrialRate;
    // The time at which rate × time + growth × time² / 2 comes to that many visits.
    double filled =
        2
            * VISITS_IN_A_RUN
            / (rate + StrictMath.hypot(rate, Math.sqrt(2 * retrialGrowth * VISITS_IN_A_RUN)));
    double end =
        Math.max(rate > 0 ? filled : 0, SERVICE_TIMES_IN_A_RUN * meanService(visit -> true));
    return Double.isFinite(end) && end > 0
        ? new BigDecimal(end, new MathContext(1)).doubleValue()
        : VISITS_IN_A_RUN;
  }

  private double openRate() {
    return paths.visits().stream()
        .mapToDouble(visit -> openArrivals(visit) * visitsPerArrival[visit.stationIndex()])
        .sum();
  }

  /** A source makes a whole batch at once. */
  private double openArrivals(Visit visit) {
    return visit.station() instanceof Station.Source
        ? 1 / visit.time().mean()
        : traffic.inflow(visit);
  }

  /** The flows can be far too low in a large network, whose jobs take long to spread. */
  private double closedRate() {
    double servers =
        stations.stream()
            .filter(Station::serves)
            .mapToDouble(station -> Servers.of(station).count())
            .sum();
    return Math.max(
        Math.min(closedJobs, servers) / meanService(visit -> visit.jobClass().isClosed()),
        paths.visits().stream()
            .mapToDouble(visit -> closed.of(visit) * visitsPerArrival[visit.stationIndex()])
            .sum());
  }

  /**
   * Takes a queue's orbit for the jobs that would be beyond its capacity if they could wait, by
   * Sakasegawa's approximation. Each of them tries again and again.
   */
  private void addRetrials(List<Visit> visits) {
    Station.Queue queue = (Station.Queue) visits.get(0).station();
    double attempts =
        1 / queue.impatience().retrial().values().mapToDouble(Distribution::mean).min().orElse(1);
    double open = visits.stream().mapToDouble(traffic::inflow).sum();
    double openLoad = traffic.load(visits.get(0).lp());
    double closedLoad =
        visits.stream().mapToDouble(visit -> closed.of(visit) * traffic.demand(visit)).sum();
    double load = Math.min(HIGHEST_SETTLED_LOAD, openLoad + closedLoad);
    int room = Math.max(0, queue.capacity().jobs() - queue.servers());
    double orbit = StrictMath.pow(load, Math.sqrt(2.0 * (queue.servers() + 1)) + room) / (1 - load);
    if (openLoad > 1) {
      retrialGrowth += attempts * open * (1 - 1 / openLoad);
    } else {
      retrialRate += attempts * (open > 0 ? orbit : Math.min(orbit, closedJobs));
    }
  }

  /**
   * Guesses how often timed transitions fire or send a job, from how many firings can be under way.
   */
  private double firingRate() {
    List<Transition.Mode> timed =
        stations.stream()
            .flatMap(
                station ->
                    station instanceof Transition transition
                        ? transition.modes().stream()
                        : Stream.empty())
            .filter(mode -> !mode.isImmediate() && Double.isFinite(mode.time().mean()))
            .toList();
    double tokens = paths.starts().stream().mapToDouble(Start::count).sum();
    double underWay =
        Math.min(
            timed.stream().mapToDouble(Transition.Mode::servers).sum(),
            Math.max(timed.size(), tokens));
    Set<String> places =
        stations.stream()
            .filter(Place.class::isInstance)
            .map(Station::name)
            .collect(Collectors.toSet());
    double given =
        timed.stream().mapToDouble(mode -> Math.max(1, jobsSent(mode, places))).average().orElse(1);
    return given
        * underWay
        / timed.stream().mapToDouble(mode -> mode.time().mean()).average().orElse(1);
  }

  /** A token for a place is no event of its own. */
  private static double jobsSent(Transition.Mode mode, Set<String> places) {
    return mode.outputs().stream()
        .filter(arc -> !places.contains(arc.station()))
        .mapToDouble(Transition.Arc::count)
        .sum();
  }

  /** Averages the service times that are finite and above 0, and gives 1 if there are none. */
  private double meanService(Predicate<Visit> included) {
    return paths.visits().stream()
        .filter(visit -> visit.station().serves() && included.test(visit))
        .mapToDouble(TrafficEquations::meanService)
        .filter(mean -> mean > 0 && Double.isFinite(mean))
        .average()
        .orElse(1);
  }
}
