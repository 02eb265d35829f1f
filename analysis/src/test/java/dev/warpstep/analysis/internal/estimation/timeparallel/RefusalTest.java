package dev.warpstep.analysis.internal.estimation.timeparallel;

import static dev.warpstep.analysis.internal.estimation.timeparallel.Trials.estimate;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.warpstep.InvalidInputException;
import dev.warpstep.Simulation;
import dev.warpstep.analysis.internal.estimation.Networks;
import dev.warpstep.models.Phold;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RefusalTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "multiplexer | gg1 | 'multiplexer' can lose jobs",
        "multiplexer | gd1k | its service time is not constant",
        "multiplexer | substate | the network is open",
        "multiplexer | gg1kk | did you mean 'gg1k'",
        "central-server | igg1k | jobs can return to a station",
        "central-server-fixed-lengths | recurrent-state | jobs keep a length",
        "virtual-circuit | markov-prefix | not exponential",
        "mm1 | markov-prefix | 'server' has no capacity",
        "datagram-tandem | markov-prefix | more than 500 states"
      })
  void anAlgorithmNamesWhatPutsANetworkOutsideItsClass(
      String example, String algorithm, String reason) {
    assertThatThrownBy(() -> estimate(Networks.example(example), 0, algorithm))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(reason);
  }

  @Test
  void aNetworkOutsideEveryClassGetsEachReason() throws IOException {
    Simulation simulation = Networks.queue(folder, "2", "servers: 2, service: 1");

    assertThatThrownBy(() -> estimate(simulation, 0, Map.of()))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("one server", "not exponential", "is open");
  }

  @ParameterizedTest
  @CsvSource({"service: 3e-7", "service: {exponential: 3e-7}"})
  void aTimeThatTheGridCannotResolveIsRefused(String service) throws IOException {
    Simulation simulation = Networks.queue(folder, "{exponential: 1e5}", service).end(1e8);

    assertThatThrownBy(() -> estimate(simulation, 0, "gg1"))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("to time 100000000", "cannot resolve", "of 3.0E-7", "9.54E-7");
  }

  @Test
  void otherModelsAndBadOptionsAreRefused() {
    assertThatThrownBy(() -> estimate(Simulation.of(Phold.class), 0, Map.of()))
        .hasMessageContaining("needs a queueing network");
    assertThatThrownBy(() -> estimate(Networks.example("web-shop"), 0, Map.of()))
        .hasMessageStartingWith("No time-parallel algorithm suits this network");
    assertThatThrownBy(() -> estimate(Networks.example("mm1"), 0, Map.of("arrival", "5")))
        .hasMessageContaining("did you mean 'arrivals'");
    assertThatThrownBy(() -> estimate(Networks.example("mm1"), 0, Map.of("arrivals", "0")))
        .hasMessageContaining("from 1 to 1e12");
  }
}
