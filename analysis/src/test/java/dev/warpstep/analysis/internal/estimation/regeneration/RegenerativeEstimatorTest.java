package dev.warpstep.analysis.internal.estimation.regeneration;

import static dev.warpstep.analysis.internal.estimation.Networks.poisson;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.warpstep.InvalidInputException;
import dev.warpstep.Metric;
import dev.warpstep.Simulation;
import dev.warpstep.SimulationException;
import dev.warpstep.analysis.internal.estimation.Estimates;
import dev.warpstep.analysis.internal.estimation.Estimator;
import dev.warpstep.analysis.internal.estimation.Networks;
import dev.warpstep.analysis.internal.estimation.Request;
import dev.warpstep.analysis.internal.estimation.WorkDistributor;
import dev.warpstep.models.Phold;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("slow")
class RegenerativeEstimatorTest {
  private static final Estimator REGENERATIVE = new RegenerativeEstimator();
  private static final String UNIT_RATE = "service: {exponential: 1}";

  @TempDir Path folder;

  @Test
  void shortRunsOfAnOverloadedQueueComeWithinTwoPercent() throws IOException {
    Estimates found = Queues.estimate(REGENERATIVE, Queues.overloaded(folder).end(10), 1000);

    assertThat(Networks.mean(found, Queues.POPULATION)).isCloseTo(90.007, withinPercentage(2));
    assertThat(found.approximate()).isFalse();
    assertThat(found.metrics()).doesNotContainKey("q.responseTime");
  }

  @Test
  void intervalsCoverTheExactValueForMostSeeds() throws IOException {
    Simulation queue = Networks.queue(folder, poisson(0.5), UNIT_RATE).end(400);
    long covered =
        IntStream.rangeClosed(1, 200)
            .mapToObj(seed -> Queues.estimate(REGENERATIVE, queue.seed(seed), 30))
            .map(found -> found.metrics().get(Queues.POPULATION))
            .filter(metric -> Math.abs(metric.mean() - 1) <= metric.halfWidth())
            .count();

    assertThat(covered).isBetween(176L, 199L);
  }

  @Test
  void runsFarShorterThanACycleAreStillUnbiased() throws IOException {
    Simulation queue = Networks.queue(folder, poisson(0.5), "service: 1").end(0.01);
    Estimates found = Queues.estimate(REGENERATIVE, queue, 40_000, "state=0");

    // Pollaczek and Khinchine's values for M/D/1.
    assertThat(Networks.mean(found, Queues.POPULATION)).isCloseTo(0.75, withinPercentage(4));
    assertThat(Networks.mean(found, "q.responseTime")).isCloseTo(1.5, withinPercentage(4));
    assertThat(found.approximate()).isFalse();
  }

  @Test
  void theResultDoesNotDependOnThePeers() {
    Simulation server = Networks.example("central-server").end(1).warmup(0.1);

    assertThat(Queues.estimate(REGENERATIVE, server.peers(3), 10))
        .isEqualTo(Queues.estimate(REGENERATIVE, server, 10));
  }

  @Test
  void aClosedMarkovianNetworkRegeneratesExactly() {
    Simulation server = Networks.example("central-server").end(0.05);
    Estimates found = Queues.estimate(REGENERATIVE, server, 10_000, "state=1");

    assertThat(found.approximate()).isFalse();
    assertThat(Networks.mean(found, "cpu.population")).isCloseTo(63.0 / 29, withinPercentage(1));
    assertThat(Networks.mean(found, "system.throughput"))
        .isCloseTo(Networks.mean(found, "cpu.throughput"), withinPercentage(1e-6));
  }

  @Test
  void matchingOneStationIsApproximateAndMeetsWangsValue() {
    Simulation ring = Networks.example("virtual-circuit").end(200);
    Estimates found =
        Queues.estimate(REGENERATIVE, ring, 1000, "match=hop2.population", "pilot=10");

    assertThat(found.approximate()).isTrue();
    assertThat(Networks.mean(found, "hop2.population")).isCloseTo(13.177, withinPercentage(2));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {exponential: 2} | service: 1, to: out | the age of the service at 'q'
          {uniform: {min: 1, max: 3}} | service: {exponential: 1}, to: out | the last arrival from 'in'
          {exponential: 2} | service: {exponential: 1}, linkDelay: 1, to: out | links with a delay
          {exponential: 4} | service: {exponential: 1}, routing: round-robin, to: [q, out] | round robin
          {exponential: 4} | service: {exponential: 1}, capacity: 1, whenFull: block, to: out | blocked by 'q'
          """)
  void aStateThatHidesSomeMemoryIsApproximate(String arrivals, String queue, String memory)
      throws IOException {
    Simulation network =
        Networks.network(
            folder, "in: {arrivals: " + arrivals + ", to: q}", "q: {" + queue + "}", "out: sink");
    Estimates found = Queues.estimate(REGENERATIVE, network.end(10), 2, "state=1");

    assertThat(found.approximate()).isTrue();
    assertThat(found.notes()).anyMatch(note -> note.contains(memory));
  }

  @Test
  void addsRunsUntilThePrecisionIsReached() throws IOException {
    WorkDistributor distributor =
        WorkDistributor.of(Networks.queue(folder, poisson(0.5), UNIT_RATE).end(100));
    Request request = new Request(0, OptionalDouble.of(0.03), List.of(Queues.POPULATION), Map.of());
    Metric found = REGENERATIVE.estimate(distributor, request).metrics().get(Queues.POPULATION);

    assertThat(found.halfWidth() / found.mean()).isBetween(0.015, 0.03);
  }

  @Test
  void aMeanThatOnlyOneRunObservedHasNotReachedAPrecision() throws IOException {
    // About a third of the first rounds have exactly one run that sees a rare job.
    Simulation network =
        Networks.network(
                folder,
                "in: {arrivals: " + poisson(0.5) + ", to: {q: 0.98, rare: 0.02}}",
                "q: {service: 1, to: out}",
                "rare: {service: {uniform: {min: 0.9, max: 1.1}}, to: out}",
                "out: sink")
            .end(20);
    Request request =
        new Request(5, OptionalDouble.of(0.5), List.of("rare.responseTime"), Map.of("state", "0"));

    assertThat(
            IntStream.rangeClosed(1, 20)
                .mapToObj(
                    seed -> REGENERATIVE.estimate(WorkDistributor.of(network.seed(seed)), request))
                .map(found -> found.metrics().get("rare.responseTime")))
        .filteredOn(metric -> !Double.isNaN(metric.mean()))
        .isNotEmpty()
        .allMatch(metric -> metric.halfWidth() <= 0.5 * metric.mean());
  }

  @Test
  void aRunThatNeverReturnsFailsWithTheReason() throws IOException {
    Simulation unstable = Networks.queue(folder, poisson(2), UNIT_RATE).end(100);

    assertThatThrownBy(() -> Queues.estimate(REGENERATIVE, unstable, 2, "state=0", "patience=1000"))
        .isInstanceOf(SimulationException.class)
        .hasMessageContaining("did not return to 'q.population' = 0 within 1000 events");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          web-shop | state=0 | a fork and a join
          virtual-circuit | state=0 | has 20 jobs
          virtual-circuit | state=21 | from 0 to 20
          virtual-circuit | state=10,10 | one for each
          virtual-circuit | match=hop2 | Unknown state variable
          virtual-circuit | match=hop1.population,hop1.population | twice
          """)
  void refusesWhatCannotStart(String example, String option, String reason) {
    assertThatThrownBy(() -> Queues.estimate(REGENERATIVE, Networks.example(example), 2, option))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(reason);
  }

  @Test
  void refusesAModelThatHasNotOptedIn() {
    assertThatThrownBy(() -> Queues.estimate(REGENERATIVE, Simulation.of(Phold.class), 2))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("does not implement dev.warpstep.model.Restartable");
  }
}
