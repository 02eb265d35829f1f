package dev.warpstep.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.warpstep.Engine;
import dev.warpstep.InvalidInputException;
import dev.warpstep.Simulation;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class QueueingNetworkTest {
  private static final Simulation NETWORK =
      Simulation.of(QueueingNetwork.class).engine(Engine.SEQUENTIAL).end(100);
  private static final Path EXAMPLE =
      Path.of(System.getProperty("warpstep.root"), "examples/queueing/repair-shop.jsimg");

  @Test
  void aLargeNetworkKeepsQuantilesOnlyForTheSystem() {
    Simulation shop = NETWORK.parameter("file", EXAMPLE).end(1e4);

    assertThat(withQuantiles(shop)).anyMatch(name -> !name.startsWith("system."));
    assertThat(withQuantiles(shop.parameter("detailUpTo", 1)))
        .isNotEmpty()
        .allMatch(name -> name.startsWith("system."));
  }

  @Test
  void asksForAFile() {
    assertThatThrownBy(NETWORK::run)
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("needs a file");
  }

  private static List<String> withQuantiles(Simulation simulation) {
    return simulation.run().metrics().entrySet().stream()
        .filter(metric -> !metric.getValue().quantiles().isEmpty())
        .map(Map.Entry::getKey)
        .toList();
  }
}
