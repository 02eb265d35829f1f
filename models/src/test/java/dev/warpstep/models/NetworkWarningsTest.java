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
