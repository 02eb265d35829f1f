package dev.warpstep.models.internal.queueing;

import static dev.warpstep.models.Results.mean;
import static dev.warpstep.models.internal.queueing.Networks.JOBS;
import static dev.warpstep.models.internal.queueing.Networks.all;
import static dev.warpstep.models.internal.queueing.Networks.assertEstimates;
import static dev.warpstep.models.internal.queueing.Networks.blocking;
import static dev.warpstep.models.internal.queueing.Networks.closed;
import static dev.warpstep.models.internal.queueing.Networks.either;
import static dev.warpstep.models.internal.queueing.Networks.exp;
import static dev.warpstep.models.internal.queueing.Networks.fcfs;
import static dev.warpstep.models.internal.queueing.Networks.fixed;
import static dev.warpstep.models.internal.queueing.Networks.open;
import static dev.warpstep.models.internal.queueing.Networks.queue;
import static dev.warpstep.models.internal.queueing.Networks.routes;
import static dev.warpstep.models.internal.queueing.Networks.run;
import static dev.warpstep.models.internal.queueing.Networks.simulation;
import static dev.warpstep.models.internal.queueing.Networks.source;
import static dev.warpstep.models.internal.queueing.Networks.to;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.warpstep.Engine;
import dev.warpstep.Result;
import dev.warpstep.Simulation;
import dev.warpstep.models.EveryEngine;
import dev.warpstep.models.internal.queueing.network.Network;
import dev.warpstep.models.internal.queueing.spec.Capacity;
import dev.warpstep.models.internal.queueing.spec.Discipline;
import dev.warpstep.models.internal.queueing.spec.JobClass;
import dev.warpstep.models.internal.queueing.spec.PerClass;
import dev.warpstep.models.internal.queueing.spec.Route;
import dev.warpstep.models.internal.queueing.spec.Routing;
import dev.warpstep.models.internal.queueing.spec.Station;
import dev.warpstep.models.internal.queueing.time.Distribution;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

@Execution(ExecutionMode.CONCURRENT)
class NetworkModelTest {
  private static final double END = 3e5;

  private static Network feedback(double meanInterarrival) {
    return open(
        source(exp(meanInterarrival), "a"),
        fcfs("a", exp(0.5), either("b", 0.5, "out")),
        fcfs("b", exp(0.5), to("a")));
  }

  @Test
  void aJacksonNetworkHasItsProductForm() {
    Result result = run(feedback(2), END);

    assertEstimates(result, "a.population", 1);
    assertEstimates(result, "b.population", 1.0 / 3);
    assertEstimates(result, "system.responseTime", 8.0 / 3);
    assertThat(result.warnings()).isEmpty();
  }

  @Test
  void warnsOfAStationThatFeedbackOverloads() {
    assertThat(run(feedback(1), 10).warnings())
        .first()
        .asString()
        .contains("is unstable at 'a':", "1.00 times");
    assertThat(run(feedback(1.01), 10).warnings())
        .noneMatch(warning -> warning.contains("unstable"));
  }

  @Test
  void aClosedNetworkAgreesWithMeanValueAnalysis() {
    double cpu = 0;
    double disk = 0;
    double throughput = 0;
    for (int jobs = 1; jobs <= 5; jobs++) {
      throughput = jobs / (4 + (1 + cpu) + 0.75 * (1 + disk));
      cpu = throughput * (1 + cpu);
      disk = throughput * 0.75 * (1 + disk);
    }
    Network network =
        closed(
            5,
            new Station.Delay("think", all(new Distribution.Uniform(0, 8)), to("cpu")),
            queue(
                "cpu",
                1,
                Discipline.PROCESSOR_SHARING,
                Capacity.UNLIMITED,
                fixed(0.5),
                either("disk", 0.5, "think")),
            fcfs("disk", exp(0.75), to("cpu")));

    Result result = run(network, END);

    assertEstimates(result, "cpu.population", cpu);
    assertEstimates(result, "disk.population", disk);
    assertEstimates(result, "system.throughput", throughput);
    assertEstimates(result, "system.responseTime", 5 / throughput);
    assertThat(mean(result, "system.population")).isCloseTo(5, within(1e-9));
  }

  /**
   * Flatto and Hahn: two parallel M/M/1 queues respond in (12 - load) / 8 times the time of one.
   */
  @Test
  void aJoinWaitsForTheSlowerBranch() {
    Network network =
        open(
            source(exp(2), "fork"),
            new Station.Fork("fork", routes("a", "b"), 1),
            fcfs("a", exp(1), to("join")),
            fcfs("b", exp(1), to("join")),
            new Station.Join("join", to("out")));

    Result result = run(network, END);

    assertEstimates(result, "system.responseTime", 2.875);
    assertEstimates(result, "system.population", 2.875 / 2);
    assertEstimates(result, "join.responseTime", 0.875);
    assertEstimates(result, "join.population", 0.875);
  }

  /** The largest of six exponential times has the mean 1 + 1/2 + ... + 1/6. */
  @Test
  void nestedForksFindTheirTasksInAnyOrder() {
    Network network =
        open(
            source(exp(0.1), "outer"),
            new Station.Fork("outer", routes("inner"), 2),
            new Station.Fork("inner", routes("work"), 3),
            new Station.Delay("work", all(exp(1)), to("first")),
            new Station.Join("first", to("second")),
            new Station.Join("second", to("out")));

    Result result = run(network, 3000);

    assertEstimates(result, "system.responseTime", 2.45);
    assertEstimates(result, "system.throughput", 10);
  }

  /**
   * Three jobs circle a, with mean 1, and b, with mean 2 and room for one. The states are b empty,
   * b busy, and a blocked, with the probabilities 1, 2 and 4 in 7.
   */
  @ParameterizedTest
  @EnumSource(names = {"FCFS", "LCFS"})
  void blockingFollowsItsMarkovChain(Discipline discipline) {
    Network network =
        closed(
            3,
            queue("a", 1, discipline, Capacity.UNLIMITED, exp(1), to("b")),
            blocking("b", 1, exp(2), to("a")));

    Result result = run(network, END / 2);

    assertEstimates(result, "b.population", 6.0 / 7);
    assertEstimates(result, "a.population", 15.0 / 7);
    assertEstimates(result, "a.utilization", 3.0 / 7);
    assertEstimates(result, "a.throughput", 3.0 / 7);
    assertThat(result.warnings()).isEmpty();
  }

  @Test
  void namesTheStationsOfADeadlock() {
    Network network =
        open(
            source(exp(1), "front"),
            fcfs("front", exp(0.1), to("a")),
            blocking("a", 2, exp(0.3), either("b", 0.5, "out")),
            blocking("b", 1, exp(0.3), to("a")));

    assertThat(run(network, 1e4).warnings()).first().asString().contains("deadlock: 'a', 'b' are");
  }

  @Test
  void aSlowStationOrAJobsOwnPlaceIsNoDeadlock() {
    Network slow =
        closed(
            4,
            fcfs("a", fixed(1), to("b")),
            blocking("b", 1, fixed(1), to("c")),
            blocking("c", 1, fixed(1000), to("a")));
    Result stalled = run(slow, 100);
    Result circling = run(closed(2, blocking("a", 2, fixed(1), to("a"))), 100);

    assertThat(mean(stalled, "b.stalledOn.c")).isEqualTo(1);
    assertThat(stalled.warnings()).isEmpty();
    assertThat(mean(circling, "a.throughput")).isCloseTo(1, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({"0.5, 0", "2, 0.5"})
  void aReleaseMakesRoomForAnArrivalOfTheSameInstant(double downstream, double dropRate) {
    Capacity one = new Capacity(1, Capacity.WhenFull.DROP);
    Network network =
        open(
            source(fixed(1), "a"),
            queue("a", 1, Discipline.FCFS, one, fixed(1), to("b")),
            blocking("b", 1, fixed(downstream), to("out")));

    Result result = run(network, 1000);

    assertThat(mean(result, "a.dropRate")).isCloseTo(dropRate, within(0.002));
    assertThat(mean(result, "system.throughput")).isCloseTo(1 - dropRate, within(0.002));
    EveryEngine.assertAgreement(simulation(network).end(50), 3, false);
  }

  @Test
  void moreJobsThanTheZeroDelayDepthCanEndTheirSharedServiceTogether() {
    int jobs = 120_000;
    Network network =
        closed(
            jobs,
            queue("a", 1, Discipline.PROCESSOR_SHARING, Capacity.UNLIMITED, fixed(1), to("a")));

    assertThat(mean(simulation(network).end(1.25 * jobs).run(), "a.responseTime"))
        .isCloseTo(jobs, within(1e-6));
  }

  @Test
  void roundRobinTakesDelayedLinksInTurn() {
    Routing inTurn =
        new Routing.RoundRobin(List.of(new Route("a", fixed(1)), new Route("b", fixed(3))));
    Network network =
        open(
            new Station.Source("in", all(fixed(1)), all(inTurn)),
            fcfs("a", fixed(2), to("out")),
            fcfs("b", fixed(2), to("out")));

    Result result = run(network, 1000);

    assertThat(mean(result, "a.waitingTime")).isZero();
    assertThat(mean(result, "system.responseTime")).isCloseTo(4, within(1e-9));
  }

  @Test
  void aSwitchMovesJobsBetweenClasses() {
    Network network =
        open(
            List.of(JobClass.open("old"), JobClass.open("new")),
            new Station.Source("in", PerClass.of(Map.of("old", exp(1))), to("switch")),
            new Station.ClassSwitch(
                "switch", Map.of("old", new TreeMap<>(Map.of("old", 0.25, "new", 0.75))), to("d")),
            new Station.Delay(
                "d", PerClass.of(Map.of("old", fixed(1), "new", fixed(2))), to("out")));

    Result result = run(network, END / 5);

    assertEstimates(result, "system.old.population", 0.25);
    assertEstimates(result, "system.new.population", 1.5);
  }

  @Test
  void aJobKeepsItsLength() {
    JobClass sized =
        JobClass.open(JOBS)
            .withLength(new Distribution.Empirical(List.of(1.0, 3.0), List.of(0.8, 0.2)));
    Network network =
        open(
            List.of(sized),
            source(fixed(20), "a"),
            queue("a", 1, Discipline.LCFS, Capacity.UNLIMITED, fixed(1), to("b")),
            fcfs("b", fixed(2), to("out")));

    Map<Double, Double> quantiles =
        run(network, 1e5).metrics().get("system.responseTime").quantiles();

    assertThat(quantiles.get(0.5)).isCloseTo(3, withinPercentage(1.1));
    assertThat(quantiles.get(0.9)).isCloseTo(9, withinPercentage(1.1));
  }

  @Test
  void stationsThatShareARoutingNeedNoSquareTable() {
    String[] names = IntStream.range(0, 20_000).mapToObj(i -> "s" + i).toArray(String[]::new);
    PerClass<Routing> anywhere = all(new Routing.Random(routes(names)));
    Network network =
        closed(
            1,
            Stream.of(names).map(name -> fcfs(name, fixed(1), anywhere)).toArray(Station[]::new));

    Result result =
        Simulation.of("large", setup -> new NetworkModel(setup, network, false))
            .engine(Engine.SEQUENTIAL)
            .end(10)
            .run();

    assertThat(mean(result, "system.population")).isCloseTo(1, within(1e-9));
    assertThat(result.metrics()).hasSize(6 * names.length + 4);
  }

  @Test
  void parallelEnginesGiveTheSequentialResult() {
    Network network =
        open(
            List.of(JobClass.open("x").withLength(exp(1)), JobClass.open("y").withPriority(1)),
            source(exp(3), "fork"),
            new Station.Fork("fork", routes("ps", "line"), 2),
            queue(
                "ps",
                2,
                Discipline.PROCESSOR_SHARING,
                new Capacity(3, Capacity.WhenFull.BLOCK),
                exp(0.5),
                to("narrow")),
            queue(
                "line",
                2,
                Discipline.PRIORITY_RANDOM,
                Capacity.UNLIMITED,
                fixed(0.5),
                to("narrow")),
            blocking("narrow", 2, exp(0.2), to("join")),
            new Station.Join("join", all(new Routing.RoundRobin(routes("last", "out")))),
            queue(
                "last",
                2,
                Discipline.FCFS,
                new Capacity(3, Capacity.WhenFull.DROP),
                exp(4),
                either("fork", 0.2, "out")));

    EveryEngine.assertAgreement(simulation(network).end(300), 3, false);
  }
}
