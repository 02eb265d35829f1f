package dev.warpstep.models.internal.queueing.structure;

import dev.warpstep.models.internal.queueing.network.Paths;
import dev.warpstep.models.internal.queueing.network.Paths.Start;
import dev.warpstep.models.internal.queueing.network.Paths.Step;
import dev.warpstep.models.internal.queueing.network.Paths.Visit;
import dev.warpstep.models.internal.queueing.spec.Cache;
import dev.warpstep.models.internal.queueing.spec.Region;
import dev.warpstep.models.internal.queueing.spec.Routing;
import dev.warpstep.models.internal.queueing.spec.Servers;
import dev.warpstep.models.internal.queueing.spec.Station;
import dev.warpstep.models.internal.queueing.spec.Transition;
import dev.warpstep.models.internal.queueing.time.Counts;
import dev.warpstep.models.internal.queueing.time.LoadDependent;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Solves the traffic equations of the open classes by Gauss-Seidel sweeps, in which an overloaded
 * queue passes on only what it can serve. The rates rise from zero and the work is bounded, so a
 * huge network with much feedback may get rates that are too low.
 */
public final class TrafficEquations {
  private static final long MAX_WORK = 20_000_000;
  private static final int MAX_SWEEPS = 100_000;
  private static final double SETTLED = 1e-13;
  private static final double FULL_LOAD = 1 - 1e-9;
  private static final double VISITS_IN_A_RUN = 2e6;
  private static final double SERVICE_TIMES_IN_A_RUN = 100;

  private final List<Station> stations;
  private final Paths paths;

  /**
   * For each visit, the mean service time over the servers that can work at once; 0 outside queues.
   */
  private final double[] demand;

  private final double[] inflow;
  private final double[] outflow;

  /** For each exit, the flow that has reached it but has not been passed on. */
  private final double[] pending;

  /** For each exit, the last visit in a sweep that feeds it. */
  private final int[] lastFeeder;

  private final double[] load;

  public TrafficEquations(List<Station> stations, Paths paths) {
    this.stations = stations;
    this.paths = paths;
    List<Visit> visits = paths.visits();
    demand = new double[visits.size()];
    inflow = new double[visits.size()];
    outflow = new double[visits.size()];
    pending = new double[paths.exits().size()];
    lastFeeder = new int[pending.length];
    load = new double[stations.size()];
    for (Visit visit : visits) {
      if (visit.station() instanceof Station.Source source) {
        inflow[visit.id()] =
            source.batches().get(visit.jobClass().name()).map(Counts::mean).orElse(1.0)
                / visit.time().mean();
      } else if (visit.station() instanceof Station.Queue queue) {
        demand[visit.id()] =
            visit.time() instanceof LoadDependent || queue.pool().isPresent()
                ? 0
                : meanService(visit)
                    / Math.min(
                        (double) queue.servers() * queue.batches().most(), queue.capacity().jobs());
      }
      visit.exits().forEach(exit -> lastFeeder[exit] = visit.id());
    }
    long work = visits.size() + paths.exits().stream().mapToLong(exit -> exit.steps().size()).sum();
    long sweepsLeft = Math.min(MAX_SWEEPS, 1 + MAX_WORK / work);
    while (sweepsLeft > 0 && sweep()) {
      sweepsLeft--;
    }
  }

  /** Returns a warning if queues get more work than they can do, and drop none of it. */
  public Optional<String> instability() {
    BitSet unbounded = withUnboundedBacklog();
    unbounded.andNot(withUnknownFlow());
    List<Integer> overloaded =
        IntStream.range(0, load.length)
            .filter(lp -> load[lp] >= FULL_LOAD && unbounded.get(lp))
            .boxed()
            .toList();
    if (overloaded.isEmpty()) {
      return Optional.empty();
    }
    // The equations do not know how many jobs are lost at a queue that is not overloaded.
    boolean lossy = stations.stream().anyMatch(station -> station.capacity().drops());
    double most = overloaded.stream().mapToDouble(lp -> load[lp]).max().orElseThrow();
    return Optional.of(
        String.format(
            Locale.ROOT,
            "The network %s unstable at %s: work arrives at %s%.3g times the rate of service, so the means grow with the length of the run.",
            lossy ? "may be" : "is",
            StationNames.names(overloaded.stream().map(stations::get).toList()),
            lossy || overloaded.size() > 1 ? "up to " : "",
            most));
  }

  /** Finds the stations whose work depends on the network's state, which the equations lack. */
  private BitSet withUnknownFlow() {
    List<Visit> causes = paths.visits().stream().filter(TrafficEquations::dependsOnState).toList();
    BitSet unknown = new BitSet();
    causes.forEach(visit -> unknown.set(visit.lp()));
    paths
        .reachedFrom(causes.stream(), visit -> true)
        .forEach(visit -> unknown.set(paths.visits().get(visit).lp()));
    return unknown;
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

  /**
   * Returns a round time in which jobs make some two million visits, or many service times pass.
   */
  public double fittingEnd() {
    double service = meanService(visit -> true);
    double closedJobs =
        paths.starts().stream()
            .filter(start -> paths.visits().get(start.visit()).jobClass().isClosed())
            .mapToDouble(Start::count)
            .sum();
    double servers =
        stations.stream()
            .filter(Station::serves)
            .mapToDouble(station -> Servers.of(station).count())
            .sum();
    double closedRate =
        closedJobs == 0
            ? 0
            : Math.min(closedJobs, servers) / meanService(visit -> visit.jobClass().isClosed());
    double rate = Arrays.stream(outflow).sum() + closedRate + firingRate();
    double end = Math.max(rate > 0 ? VISITS_IN_A_RUN / rate : 0, SERVICE_TIMES_IN_A_RUN * service);
    return Double.isFinite(end) && end > 0
        ? new BigDecimal(end, new MathContext(1)).doubleValue()
        : VISITS_IN_A_RUN;
  }

  /** Guesses how often timed transitions fire, from how many firings can be under way. */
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
    return underWay / timed.stream().mapToDouble(mode -> mode.time().mean()).average().orElse(1);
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

  private static double meanService(Visit visit) {
    return visit.time().mean() * visit.jobClass().length().mean();
  }

  /** Returns whether a rate has changed. */
  private boolean sweep() {
    boolean changed = false;
    for (Visit visit : paths.visits()) {
      int id = visit.id();
      double joined = visit.joins() ? visit.siblings() : 1;
      double flow = inflow[id] / joined / Math.max(1, load[visit.lp()]);
      double change = flow - outflow[id];
      changed |= Math.abs(change) > SETTLED * flow;
      outflow[id] = flow;
      for (int i = 0; i < visit.exits().size(); i++) {
        int exit = visit.exits().get(i);
        pending[exit] += change * visit.chances().get(i);
        if (lastFeeder[exit] == id && pending[exit] != 0) {
          passOn(exit);
        }
      }
    }
    return changed;
  }

  private void passOn(int exit) {
    for (Step step : paths.exits().get(exit).steps()) {
      double change = pending[exit] * step.share();
      inflow[step.visit()] += change;
      int lp = paths.visits().get(step.visit()).lp();
      if (Double.isFinite(load[lp])) {
        load[lp] += change * demand[step.visit()];
      }
    }
    pending[exit] = 0;
  }
}
