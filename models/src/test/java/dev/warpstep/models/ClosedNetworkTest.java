package dev.warpstep.models;

import static dev.warpstep.models.Results.mean;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.warpstep.Engine;
import dev.warpstep.Result;
import dev.warpstep.Simulation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class ClosedNetworkTest {
  private static final Simulation NETWORK =
      Simulation.of(ClosedNetwork.class).engine(Engine.SEQUENTIAL);

  /** In a balanced network of N servers and K jobs, an arrival finds (K - 1) / N jobs before it. */
  @ParameterizedTest
  @CsvSource({"1, 3", "2, 1", "4, 2", "16, 8"})
  void agreesWithMeanValueAnalysis(int servers, int density) {
    Result result =
        NETWORK
            .parameter("lps", servers)
            .parameter("density", density)
            .warmup(1000)
            .end(2e6 / servers)
            .run();

    double jobs = servers * density;
    double waiting = (jobs - 1) / servers;
    assertThat(mean(result, "system.throughput"))
        .isCloseTo(servers * jobs / (servers + jobs - 1), withinPercentage(1));
    assertThat(mean(result, "system.waitingTime")).isCloseTo(waiting, withinPercentage(1));
    assertThat(mean(result, "system.responseTime")).isCloseTo(waiting + 1, withinPercentage(1));
  }

  @Test
  void aVisitCostsOneEvent() {
    Result result = NETWORK.parameter("lps", 8).warmup(0).run();

    assertThat(mean(result, "system.throughput") * 4000)
        .isCloseTo(result.events().committed(), within(0.01));
  }

  @ParameterizedTest
  @EnumSource(value = Engine.class, names = "SEQUENTIAL", mode = EnumSource.Mode.EXCLUDE)
  void parallelEnginesGiveTheSequentialResult(Engine engine) {
    Simulation small = NETWORK.parameter("lps", 32).end(200);
    Result sequential = small.run();

    Result parallel = small.engine(engine).peers(3).run();

    assertThat(parallel.digest()).isEqualTo(sequential.digest());
    assertThat(parallel.metrics()).isEqualTo(sequential.metrics());
  }
}
