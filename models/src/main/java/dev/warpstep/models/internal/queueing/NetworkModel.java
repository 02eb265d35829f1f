package dev.warpstep.models.internal.queueing;

import dev.warpstep.internal.model.state.Variable;
import dev.warpstep.model.Event;
import dev.warpstep.model.Lp;
import dev.warpstep.model.Restartable;
import dev.warpstep.model.Review;
import dev.warpstep.model.Setup;
import dev.warpstep.models.internal.clock.ClockCheck;
import dev.warpstep.models.internal.queueing.job.Jobs;
import dev.warpstep.models.internal.queueing.job.Luggage;
import dev.warpstep.models.internal.queueing.job.Node;
import dev.warpstep.models.internal.queueing.job.Parts;
import dev.warpstep.models.internal.queueing.job.Times;
import dev.warpstep.models.internal.queueing.job.TimesAhead;
import dev.warpstep.models.internal.queueing.job.TimesWithMemory;
import dev.warpstep.models.internal.queueing.meter.Gauges;
import dev.warpstep.models.internal.queueing.meter.Meters;
import dev.warpstep.models.internal.queueing.network.Network;
import dev.warpstep.models.internal.queueing.network.Paths;
import dev.warpstep.models.internal.queueing.network.Paths.Start;
import dev.warpstep.models.internal.queueing.network.Signals;
import dev.warpstep.models.internal.queueing.routing.ServicePoint;
import dev.warpstep.models.internal.queueing.routing.ServicePoints;
import dev.warpstep.models.internal.queueing.spec.Station;
import dev.warpstep.models.internal.queueing.station.Deadlocks;
import dev.warpstep.models.internal.queueing.structure.DefaultEnd;
import dev.warpstep.models.internal.queueing.structure.HiddenState;
import dev.warpstep.models.internal.queueing.structure.Instability;
import dev.warpstep.models.internal.queueing.structure.LinkDelays;
import dev.warpstep.models.internal.queueing.structure.LongTails;
import dev.warpstep.models.internal.queueing.structure.Populations;
import dev.warpstep.models.internal.queueing.structure.SlowPhases;
import dev.warpstep.models.internal.queueing.structure.StructureWarnings;
import dev.warpstep.models.internal.queueing.structure.TrafficEquations;
import dev.warpstep.models.internal.queueing.structure.UnfinishedJobs;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** The simulation of a network, wherever its description came from. */
public final class NetworkModel implements Restartable {
  private final Paths paths;
  private final ServicePoints servicePoints;
  private final Times times;
  private final Jobs jobs;

  private final Map<Integer, List<Start>> startsOfLp;
  private final Node[] nodes;
  private final ClockCheck clock;

  /**
   * Declares the LPs, their state and links, and the metrics.
   *
   * @param detail whether stations keep quantiles, and an only class has metrics of its own
   */
  public NetworkModel(Setup setup, Network network, boolean detail) {
    List<Station> stations = network.stations();
    paths = network.paths();
    setup.lps(stations.size());
    setup.lpNames(lp -> stations.get(lp).name());
    Signals signals = new Signals(paths);
    Gauges gauges = new Gauges(setup, paths, signals);
    Meters meters = new Meters(setup, network, gauges, detail);
    servicePoints = new ServicePoints(setup, network, paths, meters);
    LinkDelays lookahead = new LinkDelays(network, signals);
    lookahead.declare(setup);
    times =
        TimesWithMemory.around(
            lookahead.isPromised()
                ? new TimesAhead(setup, servicePoints, lookahead, network.ties().grid())
                : Times.onDemand(),
            setup,
            servicePoints,
            network,
            gauges);
    jobs = new Jobs(setup, servicePoints, times, new Luggage(network), network.ties().grid());
    Deadlocks deadlocks = new Deadlocks(setup, stations, paths, servicePoints);

    startsOfLp = byLp(paths.starts());
    Nodes factory =
        new Nodes(
            new Parts(setup, network, jobs, servicePoints, meters), deadlocks, signals, gauges);
    nodes = new Node[stations.size()];
    Arrays.setAll(nodes, lp -> factory.of(stations.get(lp), lp));
    clock = MeasuredTimes.check(paths, servicePoints);
    meters.declareMeasures();
    Revision.declare(setup, network);
    TrafficEquations traffic = new TrafficEquations(stations, paths);
    new StructureWarnings(network).warnings().forEach(setup::warn);
    Instability instability = new Instability(stations, paths, traffic);
    instability.warning().ifPresent(setup::warn);
    setup.defaultEnd(
        network
            .end()
            .orElseGet(
                () -> DefaultEnd.of(network, traffic, signals, clock.safeUntil(), setup::warn)));
    // Sources and traces never end, and a network that runs out of jobs keeps its start.
    setup.steadyState();
    setup.onReview(instability::review);
    setup.onReview(
        review -> reviewJobsLeft(review, deadlocks, new UnfinishedJobs(stations, paths)));
    setup.onReview(new LongTails(paths)::review);
    setup.onReview(new SlowPhases(paths)::review);
  }

  private static void reviewJobsLeft(
      Review review, Deadlocks deadlocks, UnfinishedJobs unfinished) {
    List<String> deadlock = deadlocks.review(review::metric);
    deadlock.forEach(review::warn);
    if (deadlock.isEmpty()) {
      unfinished.review(review);
    }
  }

  private Map<Integer, List<Start>> byLp(List<Start> starts) {
    return starts.stream()
        .collect(Collectors.groupingBy(start -> servicePoints.point(start.visit()).lp));
  }

  @Override
  public List<Variable> stateVariables() {
    return new Populations(paths).variables();
  }

  @Override
  public Consumer<Lp> startFrom(Map<String, Integer> state) {
    Map<Integer, List<Start>> starts = byLp(new Populations(paths).startsAt(state));
    // These jobs are under way, so the cycles that they are in count towards the throughput.
    return lp -> start(lp, starts, at -> at.endsCycle);
  }

  @Override
  public Optional<String> memoryAt(Map<String, Integer> state) {
    return HiddenState.at(paths, state);
  }

  @Override
  public void start(Lp lp) {
    start(lp, startsOfLp, at -> at.closed);
  }

  private void start(
      Lp lp, Map<Integer, List<Start>> starts, Predicate<ServicePoint> beforeFirstCycle) {
    times.start(lp);
    nodes[lp.id()].start(lp);
    for (Start start : starts.getOrDefault(lp.id(), List.of())) {
      ServicePoint at = servicePoints.point(start.visit());
      at.system.population(lp, start.count());
      double born = beforeFirstCycle.test(at) ? Double.NaN : 0;
      for (int job = 0; job < start.count(); job++) {
        // They come before any job that another station sends at time 0.
        jobs.create(lp, at, jobs.send(lp, at, 0, jobs.arrival).priority(-2), born);
      }
    }
    times.promise(lp, nodes[lp.id()]);
  }

  @Override
  public void handle(Lp lp, Event event) {
    clock.check(lp.id(), lp.now());
    ServicePoint at = jobs.pointOf(event);
    if (jobs.isArrival(event)) {
      if (at.endsCycle) {
        Jobs.endCycle(lp, at.system, jobs.born(event));
      }
      nodes[lp.id()].arrive(lp, at, event);
    } else {
      nodes[lp.id()].resume(lp, at, event);
    }
    times.promise(lp, nodes[lp.id()]);
  }

  @Override
  public void finish(Lp lp) {
    nodes[lp.id()].finish(lp);
  }
}
