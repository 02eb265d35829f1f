package dev.warpstep.analysis.internal.estimation.timeparallel.states;

import static dev.warpstep.analysis.internal.estimation.Networks.mean;
import static dev.warpstep.analysis.internal.estimation.Networks.poisson;
import static dev.warpstep.analysis.internal.estimation.timeparallel.Trials.estimate;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.warpstep.InvalidInputException;
import dev.warpstep.Simulation;
import dev.warpstep.analysis.internal.estimation.Estimates;
import dev.warpstep.analysis.internal.estimation.Networks;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StatesTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(doubles = {0.5, 1.0, 1.1})
  void theMarkovPrefixSolvesTheLossQueue(double load) throws IOException {
    Simulation simulation =
        Networks.queue(folder, poisson(load), "capacity: 100, service: {exponential: 1}");
    double total = IntStream.rangeClosed(0, 100).mapToDouble(n -> Math.pow(load, n)).sum();
    double jobs = IntStream.rangeClosed(0, 100).mapToDouble(n -> n * Math.pow(load, n)).sum();

    Estimates found = estimate(simulation, 0, "markov-prefix");

    assertThat(mean(found, "q.population")).isCloseTo(jobs / total, within(1e-8));
    assertThat(mean(found, "q.dropRate")).isCloseTo(Math.pow(load, 101) / total, within(1e-10));
    assertThat(found.approximate()).isFalse();
  }

  @ParameterizedTest
  @CsvSource({"markov-prefix, 1e-8, false", "recurrent-state, 2, false", "substate, 2, true"})
  void theCentralServerMeetsMeanValueAnalysis(
      String algorithm, double percent, boolean approximate) {
    double[] demands = {0.01, 0.01 / 3, 0.01 / 3};
    double[] queues = new double[3];
    double throughput = 0;
    for (int jobs = 1; jobs <= 3; jobs++) {
      Arrays.setAll(queues, station -> demands[station] * (1 + queues[station]));
      throughput = jobs / Arrays.stream(queues).sum();
      for (int station = 0; station < queues.length; station++) {
        queues[station] *= throughput;
      }
    }

    Estimates found = estimate(Networks.example("central-server").end(4000), 100, algorithm);

    assertThat(mean(found, "cpu.population")).isCloseTo(queues[0], withinPercentage(percent));
    assertThat(mean(found, "disk2.population")).isCloseTo(queues[2], withinPercentage(percent));
    assertThat(mean(found, "cpu.throughput")).isCloseTo(throughput, withinPercentage(percent));
    assertThat(found.approximate()).isEqualTo(approximate);
  }

  @Test
  void recurrentStatesSolveAJacksonNetworkWithFeedback() throws IOException {
    Simulation simulation =
        Networks.network(
                folder,
                "in: {arrivals: " + poisson(0.5) + ", to: q}",
                "q: {servers: 2, service: {exponential: 1}, to: {q: 0.5, out: 0.5}}",
                "out: sink")
            .end(4e5);

    Estimates found = estimate(simulation, 0, Map.of());

    // M/M/2 at load 1/2.
    assertThat(mean(found, "q.population")).isCloseTo(4.0 / 3, withinPercentage(2));
    assertThat(mean(found, "q.utilization")).isCloseTo(0.5, withinPercentage(2));
    assertThat(found.notes().get(0)).contains("recurrent-state");
  }

  @Test
  void substateMatchingFindsWangsStateAndOverrunsLittle() {
    Map<String, String> options = Map.of("algorithm", "substate", "arrivals", "100000");

    Estimates found = estimate(Networks.example("central-server"), 100, options);

    assertThat(found.notes().get(0)).endsWith("with 3 at 'cpu'.");
    assertThat(mean(found, "system.arrivals")).isBetween(100_001.0, 101_000.0);
  }

  @Test
  void jobsOfFixedLengthsCrowdTheCpuWhateverThePeers() {
    Simulation simulation = Networks.example("central-server-fixed-lengths").end(1000);

    Estimates found = estimate(simulation.peers(1), 10, Map.of());

    assertThat(mean(found, "cpu.population")).isCloseTo(299.05, within(0.2));
    assertThat(estimate(simulation.peers(3), 10, Map.of())).isEqualTo(found);
  }

  @Test
  void aNetworkThatNeverReturnsToItsStateIsRefused() throws IOException {
    Simulation simulation =
        Networks.queue(folder, poisson(2), "service: {exponential: 1}").end(1000);

    assertThatThrownBy(() -> estimate(simulation, 2, "recurrent-state"))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("unstable");
  }
}
