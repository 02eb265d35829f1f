package dev.warpstep.models;

import static org.assertj.core.api.Assertions.assertThat;

import dev.warpstep.Engine;
import dev.warpstep.Simulation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NetworkWarningsTest {
  private static final String SWITCHING =
      """
      classes: {x: {reference: a}, y: {reference: %s}}
      stations:
        a: {service: 1, perClass: {x: {jobs: 1}}, to: s}
        s: {type: class-switch, becomes: y, to: b}
        b: {service: 2, to: t}
        t: {type: class-switch, becomes: x, to: a}
        z: {service: 1, to: a}
      """;

  @TempDir Path folder;

  @Test
  void classesThatTurnIntoEachOtherShouldShareTheirReference() throws IOException {
    assertThat(warningsOf(SWITCHING.formatted("a"))).isEmpty();
    assertThat(warningsOf(SWITCHING.formatted("b")))
        .singleElement()
        .asString()
        .contains("'x' turns into 'y'");
  }

  @Test
  void aReferenceThatIsNeverReachedIsNamed() throws IOException {
    assertThat(warningsOf(SWITCHING.formatted("z")))
        .first()
        .asString()
        .contains("reference station 'z'");
  }

  @Test
  void tasksThatCanGoToDifferentJoinsAreNamed() throws IOException {
    String network =
        """
        stations:
          in: {arrivals: 1, to: f}
          f: {type: fork, to: [j1, j2]}
          j1: {type: join, to: out}
          j2: {type: join, to: out}
          out: sink
        """;

    assertThat(warningsOf(network))
        .singleElement()
        .asString()
        .contains("'f' can reach both 'j1' and 'j2'");
  }

  @Test
  void serversBeyondTheCapacityDoNotMakeAQueueStable() throws IOException {
    String network =
        """
        stations:
          in: {arrivals: 4, to: a}
          a: {service: 10, servers: 5, capacity: 2, whenFull: block, to: out}
          out: sink
        """;

    assertThat(warningsOf(network))
        .singleElement()
        .asString()
        .contains("unstable at 'a'", "1.25 times");
  }

  @ParameterizedTest
  @CsvSource({"3.1, true", "2.9, false"})
  void queuesThatShareJobsByStateAreJudgedTogether(double rate, boolean unstable)
      throws IOException {
    String network =
        """
        stations:
          in: {arrivals: {exponential: {rate: %s}}, to: [slow, fast], routing: shortest-queue}
          slow: {service: {exponential: 1}, to: out}
          fast: {service: {exponential: 0.5}, to: out}
          out: sink
        """;

    assertThat(warningsOf(network.formatted(rate)))
        .filteredOn(
            warning ->
                warning.contains("unstable at 'slow', 'fast'") && warning.contains("1.03 times"))
        .hasSize(unstable ? 1 : 0);
  }

  @ParameterizedTest
  @CsvSource({"2, 0", "'{exponential: 2}', 1"})
  void aLoadOfExactlyOneIsTooMuchOnlyIfSomethingVaries(String service, int warnings)
      throws IOException {
    String network =
        """
        stations:
          in: {arrivals: 2, to: a}
          a: {service: %s, to: out}
          out: sink
        """;

    assertThat(warningsOf(network.formatted(service)))
        .filteredOn(warning -> warning.contains("unstable"))
        .hasSize(warnings);
  }

  @Test
  void anOverloadThatBlocksBackToALossIsBounded() throws IOException {
    String network =
        """
      stations:
        in: {arrivals: 1, to: front}
        front: {service: 0.5, %s to: middle}
        middle: {service: 2, capacity: 1, whenFull: block, to: back}
        back: {service: 3, capacity: 1, whenFull: block, to: out}
        out: sink
      """;

    assertThat(warningsOf(network.formatted("capacity: 3,"))).isEmpty();
    assertThat(warningsOf(network.formatted("")))
        .first()
        .asString()
        .contains("unstable at 'middle', 'back'");
  }

  private List<String> warningsOf(String network) throws IOException {
    Path file = Files.writeString(folder.resolve("net.yaml"), "version: 1\n" + network);
    return Simulation.of(QueueingNetwork.class)
        .parameter("file", file)
        .engine(Engine.SEQUENTIAL)
        .end(10)
        .run()
        .warnings()
        .stream()
        .filter(warning -> !warning.contains(" intervals "))
        .toList();
  }
}
