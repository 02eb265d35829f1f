package dev.warpstep.models.internal.queueing;

import static dev.warpstep.models.Results.mean;
import static dev.warpstep.models.internal.queueing.Networks.assertEstimates;
import static dev.warpstep.models.internal.queueing.Networks.closed;
import static dev.warpstep.models.internal.queueing.Networks.exp;
import static dev.warpstep.models.internal.queueing.Networks.fixed;
import static dev.warpstep.models.internal.queueing.Networks.open;
import static dev.warpstep.models.internal.queueing.Networks.queue;
import static dev.warpstep.models.internal.queueing.Networks.run;
import static dev.warpstep.models.internal.queueing.Networks.simulation;
import static dev.warpstep.models.internal.queueing.Networks.source;
import static dev.warpstep.models.internal.queueing.Networks.to;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.warpstep.Result;
import dev.warpstep.Simulation;
import dev.warpstep.models.internal.queueing.network.Network;
import dev.warpstep.models.internal.queueing.spec.Capacity;
import dev.warpstep.models.internal.queueing.spec.Discipline;
import dev.warpstep.models.internal.queueing.spec.JobClass;
import dev.warpstep.models.internal.queueing.spec.PerClass;
import dev.warpstep.models.internal.queueing.spec.Station;
import dev.warpstep.models.internal.queueing.time.Distribution;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

@Execution(ExecutionMode.CONCURRENT)
@Tag("slow")
class SingleQueueTest {
  private static final double END = 3e5;

  private static Network single(
      double rate, int servers, Discipline discipline, Capacity capacity, Distribution service) {
    return open(
        source(exp(1 / rate), "q"), queue("q", servers, discipline, capacity, service, to("out")));
  }

  /** With three servers and a load of 2, Erlang's C formula gives a wait of 4/9. */
  @ParameterizedTest
  @EnumSource(names = ".*(SJF|LJF|SRPT)", mode = EnumSource.Mode.MATCH_NONE)
  void anOrderBlindToServiceTimesHasTheMeansOfErlangsFormula(Discipline discipline) {
    Result result = run(single(2, 3, discipline, Capacity.UNLIMITED, exp(1)), END);

    assertEstimates(result, "q.waitingTime", 4.0 / 9);
    assertEstimates(result, "q.responseTime", 13.0 / 9);
    assertEstimates(result, "q.population", 26.0 / 9);
    assertEstimates(result, "q.utilization", 2.0 / 3);
    assertEstimates(result, "q.jobs.throughput", 2);
    assertEstimates(result, "system.population", 26.0 / 9);
    assertEstimates(result, "system.responseTime", 13.0 / 9);
    assertThat(result.warnings()).isEmpty();
  }

  /** At load 2 with room for 3, the states have the probabilities 1, 2, 4 and 8 in 15. */
  @ParameterizedTest
  @EnumSource(names = {"FCFS", "LCFS", "PROCESSOR_SHARING"})
  void aFullQueueDropsJobs(Discipline discipline) {
    Result result =
        run(single(2, 1, discipline, new Capacity(3, Capacity.WhenFull.DROP), exp(1)), END / 5);

    assertEstimates(result, "q.dropRate", 16.0 / 15);
    assertEstimates(result, "system.dropRate", 16.0 / 15);
    assertEstimates(result, "system.throughput", 14.0 / 15);
    assertEstimates(result, "system.population", 34.0 / 15);
    assertThat(result.warnings()).isEmpty();
  }

  record Moments(Distribution time, double first, double second) {}

  static Stream<Moments> distributions() {
    return Stream.of(
        new Moments(fixed(1), 1, 1),
        new Moments(exp(2), 2, 8),
        new Moments(new Distribution.Uniform(1, 3), 2, 13.0 / 3),
        new Moments(Distribution.erlang(4, 2), 2, 5),
        new Moments(new Distribution.Gamma(0.5, 2), 1, 3),
        new Moments(
            new Distribution.Hyperexponential(List.of(0.75, 0.25), List.of(1.0, 3.0)), 1.5, 6),
        new Moments(new Distribution.Coxian(List.of(1.0, 2.0), List.of(0.25)), 1.5, 5),
        new Moments(Distribution.Lognormal.withMoments(2, 1), 2, 5),
        new Moments(new Distribution.Weibull(2, 2), Math.sqrt(Math.PI), 4),
        new Moments(new Distribution.Pareto(6, 2), 2.4, 6),
        new Moments(
            new Distribution.Empirical(List.of(0.0, 1.0, 4.0), List.of(0.25, 0.5, 0.25)),
            1.5,
            4.5));
  }

  @ParameterizedTest
  @MethodSource("distributions")
  void waitsFollowPollaczekKhinchine(Moments service) {
    double rate = 0.5 / service.first();

    Result result =
        run(single(rate, 1, Discipline.FCFS, Capacity.UNLIMITED, service.time()), END / rate);

    assertThat(service.time().mean()).isCloseTo(service.first(), within(1e-12));
    assertEstimates(result, "q.utilization", 0.5);
    assertEstimates(result, "q.waitingTime", rate * service.second());
  }

  /** Cobham's formula, with a mean residual service of 1/2 and loads of 1/4 each. */
  @ParameterizedTest
  @EnumSource(names = {"PRIORITY", "PRIORITY_LCFS", "PRIORITY_RANDOM"})
  void higherPrioritiesWaitLess(Discipline discipline) {
    Network network =
        open(
            List.of(JobClass.open("low"), JobClass.open("high").withPriority(5)),
            source(exp(4), "q"),
            queue("q", 1, discipline, Capacity.UNLIMITED, exp(1), to("out")));

    Result result = run(network, 2 * END);

    assertEstimates(result, "q.high.waitingTime", 2.0 / 3);
    assertEstimates(result, "q.low.waitingTime", 4.0 / 3);
  }

  /** Under sharing the response is the service over 1 - load; under FCFS all wait 5/4. */
  @ParameterizedTest
  @CsvSource({"PROCESSOR_SHARING, 2, 6", "FCFS, 2.25, 4.25"})
  void classesHaveTheirOwnResponseAndUtilization(
      Discipline discipline, double brief, double lengthy) {
    Network network =
        open(
            List.of(JobClass.open("brief"), JobClass.open("lengthy")),
            source(exp(8), "q"),
            new Station.Queue(
                "q",
                1,
                discipline,
                Capacity.UNLIMITED,
                PerClass.of(Map.of("brief", fixed(1), "lengthy", fixed(3))),
                to("out")));

    Result result = run(network, 2 * END);

    assertEstimates(result, "q.brief.responseTime", brief);
    assertEstimates(result, "q.lengthy.responseTime", lengthy);
    assertEstimates(result, "q.brief.utilization", 0.125);
    assertEstimates(result, "q.lengthy.utilization", 0.375);
  }

  /**
   * Four jobs circle one server whose service takes 1, so three wait at each start. In FCFS each
   * takes 4. In LCFS two take turns. At random one of three is picked, and the 90% quantile of that
   * geometric number of tries is 6.
   */
  @ParameterizedTest
  @CsvSource({"FCFS, 4", "LCFS, 2", "RANDOM, 7"})
  void theDisciplineShapesTheQuantiles(Discipline discipline, double ninetieth) {
    Result result =
        run(closed(4, queue("q", 1, discipline, Capacity.UNLIMITED, fixed(1), to("q"))), 5e4);

    assertThat(result.metrics().get("q.responseTime").quantiles().get(0.9))
        .isCloseTo(ninetieth, withinPercentage(1.1));
  }

  @Test
  void aDepartureMakesRoomForAnArrivalAtTheSameTime() {
    Network network =
        open(
            source(fixed(1), "q"),
            queue(
                "q",
                1,
                Discipline.FCFS,
                new Capacity(1, Capacity.WhenFull.DROP),
                fixed(1),
                to("out")));

    assertThat(mean(run(network, 1000), "q.dropRate")).isZero();
  }

  @Test
  void intervalsCoverTheExactValueForMostSeeds() {
    Simulation simulation =
        simulation(single(0.5, 1, Discipline.FCFS, Capacity.UNLIMITED, exp(1)))
            .warmup(100)
            .end(2e4);

    List<Result> results =
        IntStream.rangeClosed(1, 200).mapToObj(seed -> simulation.seed(seed).run()).toList();

    Map.of(
            "q.population",
            1.0,
            "q.responseTime",
            2.0,
            "q.waitingTime",
            1.0,
            "q.utilization",
            0.5,
            "q.throughput",
            0.5)
        .forEach(
            (name, exact) ->
                assertThat(
                        results.stream()
                            .map(result -> result.metrics().get(name))
                            .filter(metric -> Math.abs(metric.mean() - exact) <= metric.halfWidth())
                            .count())
                    .as(name)
                    .isGreaterThanOrEqualTo(176));
  }
}
