package dev.warpstep.internal.bsp.control;

import static org.assertj.core.api.Assertions.assertThat;

import dev.warpstep.InvalidInputException;
import dev.warpstep.SimulationException;
import dev.warpstep.internal.bsp.exchange.PeerLostException;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class TaskFailureTest {
  static Stream<RuntimeException> ourOwn() {
    return Stream.of(
        new SimulationException("The model broke."),
        new InvalidInputException("The input is bad."),
        new PeerLostException("Peer 2 was lost."));
  }

  @ParameterizedTest
  @MethodSource("ourOwn")
  void ourOwnExceptionsKeepTheirKindAndMessage(RuntimeException failure) {
    assertThat(TaskFailure.decode(TaskFailure.encode(1, failure)))
        .isExactlyInstanceOf(failure.getClass())
        .hasMessage(failure.getMessage());
  }
}
