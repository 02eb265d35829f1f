package dev.warpstep.analysis.internal.papers.marin;

import dev.warpstep.Exchange;
import dev.warpstep.analysis.internal.papers.ExperimentRunner;
import dev.warpstep.analysis.internal.supersteps.counting.Counts;
import dev.warpstep.analysis.internal.supersteps.counting.Machine;
import dev.warpstep.analysis.internal.supersteps.counting.SuperstepCounter;
import dev.warpstep.analysis.internal.supersteps.theory.OrderStatistics;
import dev.warpstep.internal.base.text.Labels;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Chooses the study's cases and runs them. */
record Experiments(Scale scale, ExperimentRunner runner) {
  /** The paper's N in the experiment on order statistics. */
  static final int ORDERED_VALUES = 10_000;

  /** The hold model on which ASYNC's events per superstep are limited. */
  static final int LIMITED_PEERS = 16;

  static final int LIMITED_DENSITY = 64;

  /** The closed network's LPs per peer in real jobs. */
  static final int ENGINE_LPS_PER_PEER = 4;

  private static final List<Integer> EVENT_LIMITS = List.of(1, 2, 4, 8, 16, 32, 64);
  private static final List<Long> ENGINE_LIMITS = List.of(1L, 2L, 4L, 8L, 16L, 32L);
  private static final List<Integer> LP_SHARES = List.of(1, 4, 16, 64);
  private static final int FEW_PEERS = 4;
  private static final int ORDERED_INSTANCES = 1000;
  private static final double EVENTS_PER_RUN = 500_000;
  private static final double LONGEST_END = 20_000;

  // Each covers several hundred ASYNC supersteps, so that the start weighs little.
  private static final double HOLD_END = 60;
  private static final double NETWORK_END = 1500;

  // With no window, every superstep may run to the end, so the work grows as the end's square.
  private static final double UNLIMITED_END = 20;

  // Each is about ten ASYNC supersteps wide.
  private static final double HOLD_WINDOW = 2;
  private static final double NETWORK_WINDOW = 32;

  /** One mean service time, as a user who wants speed and not few supersteps would choose. */
  private static final double TIMED_WINDOW = 1;

  Measurements run() {
    // Jobs come first, so that a fault in Hama's configuration shows at once.
    List<EnginePoint> engines = engines();
    List<WallTimes> wallTimes = wallTimes();
    return new Measurements(
        hold(Workload.HOLD, scale.densities()),
        hold(Workload.SHIFTED_HOLD, List.of(Scale.DENSITY)),
        hold(Workload.UNIT_HOLD, List.of(Scale.DENSITY)),
        network(),
        limited(),
        new Measurements.Aggregation(split(), growing()),
        chain(),
        engines,
        unlimitedRuns(),
        wallTimes,
        order());
  }

  private List<OrderStatistics> order() {
    int instances = (int) (ORDERED_INSTANCES * scale.length() / scale.replications());
    return runner
        .replicate(
            "order statistics",
            List.of(ORDERED_VALUES),
            scale.replications(),
            (values, seed) -> new OrderStatistics(values, instances, seed))
        .get(0);
  }

  private List<ScenarioCounts> chain() {
    List<Scenario> scenarios =
        scale.enginePeers().stream()
            .map(peers -> new Scenario(Workload.CAUSAL_CHAIN, peers, Scale.DENSITY, HOLD_END))
            .toList();
    return count("causal chain", scenarios, each -> List.of(Machine.of(each.lps())));
  }

  private List<ScenarioCounts> split() {
    double end = end(LIMITED_PEERS * LIMITED_DENSITY, HOLD_END);
    List<Scenario> scenarios =
        LP_SHARES.stream()
            .map(
                share ->
                    new Scenario(
                        Workload.HOLD, LIMITED_PEERS * share, LIMITED_DENSITY / share, end))
            .toList();
    return count("split events", scenarios, each -> List.of(Machine.of(LIMITED_PEERS)));
  }

  /** SYNC's supersteps hold only √N events, so its balance needs very many LPs, on few peers. */
  private List<ScenarioCounts> growing() {
    List<Scenario> scenarios =
        IntStream.iterate(FEW_PEERS, lps -> lps <= 16 * scale.mostServers(), lps -> 4 * lps)
            .mapToObj(
                lps -> new Scenario(Workload.HOLD, lps, Scale.DENSITY, end(lps * Scale.DENSITY, 4)))
            .toList();
    return count("many LPs", scenarios, each -> List.of(Machine.of(FEW_PEERS)));
  }

  private List<UnlimitedRuns> unlimitedRuns() {
    record Case(Scenario scenario, long eventLimit) {}
    double end = Math.ceil(UNLIMITED_END * Math.min(1, scale.length()));
    Scenario limited = new Scenario(Workload.HOLD, LIMITED_PEERS, LIMITED_DENSITY, end);
    List<Case> cases =
        Stream.concat(
                scale.enginePeers().stream()
                    .map(
                        peers ->
                            new Case(new Scenario(Workload.HOLD, peers, Scale.DENSITY, end), 0)),
                ENGINE_LIMITS.stream().map(limit -> new Case(limited, limit)))
            .toList();
    return runner.replicate(
        "no window",
        cases,
        scale.replications(),
        (each, seed) -> UnlimitedRuns.Run.of(each.scenario(), each.eventLimit(), seed),
        (each, runs) -> new UnlimitedRuns(each.scenario(), each.eventLimit(), runs));
  }

  private List<WallTimes> wallTimes() {
    Scenario network =
        new Scenario(Workload.CLOSED_NETWORK, 256, Scale.DENSITY, NETWORK_END * scale.length());
    return Stream.of(Exchange.DIRECT, Exchange.HAMA)
        .map(
            exchange ->
                WallTimes.measure(network, TIMED_WINDOW, exchange, scale.replications(), runner))
        .toList();
  }

  private List<ScenarioCounts> hold(Workload workload, List<Integer> densities) {
    List<Scenario> scenarios = new ArrayList<>();
    for (int peers : scale.peers()) {
      for (int density : densities) {
        scenarios.add(new Scenario(workload, peers, density, end(peers * density, HOLD_END)));
      }
    }
    return count(Labels.of(workload), scenarios, each -> List.of(Machine.of(each.lps())));
  }

  /** One run of a network serves every number of peers that divides its servers as wanted. */
  private List<ScenarioCounts> network() {
    Map<Integer, List<Machine>> machines = new TreeMap<>();
    for (int peers : scale.peers()) {
      Scale.LPS_PER_PEER.stream()
          .map(share -> share * peers)
          .filter(lps -> lps <= scale.mostServers())
          .forEach(
              lps ->
                  machines.computeIfAbsent(lps, none -> new ArrayList<>()).add(Machine.of(peers)));
    }
    List<Scenario> scenarios =
        machines.keySet().stream()
            .map(
                lps ->
                    new Scenario(
                        Workload.CLOSED_NETWORK, lps, Scale.DENSITY, end(lps, NETWORK_END)))
            .toList();
    return count(
        "closed-network", scenarios, each -> Objects.requireNonNull(machines.get(each.lps())));
  }

  private List<ScenarioCounts> limited() {
    double end = end(LIMITED_PEERS * LIMITED_DENSITY, HOLD_END);
    return count(
        "event limits",
        List.of(new Scenario(Workload.HOLD, LIMITED_PEERS, LIMITED_DENSITY, end)),
        each -> EVENT_LIMITS.stream().map(Machine.of(LIMITED_PEERS)::withEventLimit).toList());
  }

  private List<EnginePoint> engines() {
    record Job(Scenario scenario, int peers, double window) {}
    List<Job> jobs = new ArrayList<>();
    for (int peers : scale.enginePeers()) {
      double holdEnd = 2 * HOLD_END * scale.length();
      double networkEnd = NETWORK_END * scale.length();
      int servers = ENGINE_LPS_PER_PEER * peers;
      jobs.add(
          new Job(new Scenario(Workload.HOLD, peers, Scale.DENSITY, holdEnd), peers, HOLD_WINDOW));
      jobs.add(
          new Job(
              new Scenario(Workload.CLOSED_NETWORK, servers, Scale.DENSITY, networkEnd),
              peers,
              NETWORK_WINDOW));
    }
    return runner.inTurn(
        "real engines",
        jobs,
        (job, seed) -> EnginePoint.run(job.scenario(), job.peers(), job.window(), runner, seed));
  }

  private double end(int eventsPerTime, double shortest) {
    double end = Math.max(shortest, Math.min(LONGEST_END, EVENTS_PER_RUN / eventsPerTime));
    return Math.ceil(end * scale.length());
  }

  private List<ScenarioCounts> count(
      String stage, List<Scenario> scenarios, Function<Scenario, List<Machine>> machines) {
    return runner
        .replicate(
            stage,
            scenarios,
            scale.replications(),
            (each, seed) -> SuperstepCounter.count(each.simulation(seed), machines.apply(each)),
            Experiments::cells)
        .stream()
        .flatMap(List::stream)
        .toList();
  }

  /** Regroups the replications, each of which has counts for the same machines, by machine. */
  private static List<ScenarioCounts> cells(Scenario scenario, List<List<Counts>> runs) {
    return IntStream.range(0, runs.get(0).size())
        .mapToObj(
            machine ->
                new ScenarioCounts(scenario, runs.stream().map(run -> run.get(machine)).toList()))
        .toList();
  }
}
