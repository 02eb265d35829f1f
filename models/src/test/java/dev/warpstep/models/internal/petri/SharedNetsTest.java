package dev.warpstep.models.internal.petri;

import static dev.warpstep.models.Results.mean;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.warpstep.Result;
import dev.warpstep.testing.SharedFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SharedNetsTest {
  /** An export whose arcs all name ids that no node in it has. */
  private static final String DANGLING = "test_export.pnml";

  @ParameterizedTest
  @CsvSource({
    "cases/nets/inhibitor-attribute.pnml, q.tokens, 1.5",
    "cases/nets/inhibitor-in-label.pnml, q.tokens, 1.5",
    "cases/nets/capacity-attribute.pnml, q.tokens, 1.5",
    "cases/nets/tina.pnml, t.throughput, 1",
    "cases/nets/stochastic.pnml, t.throughput, 2",
    "cases/nets/rate-parameter.xml, t.throughput, 2"
  })
  void givesTheKnownResult(String name, String metric, double exact) {
    Result result = Sketch.simulationOf(SharedFiles.path(name)).end(1e5).run();

    assertThat(mean(result, metric)).isCloseTo(exact, withinPercentage(2));
  }

  @ParameterizedTest
  @ValueSource(strings = {"untimed-loop.xml", "untimed-once.xml", "tina.pnml"})
  void saysThatNoTransitionIsTimed(String name) {
    assertThat(Sketch.simulationOf(SharedFiles.path("cases/nets/" + name)).run().warnings())
        .anyMatch(warning -> warning.matches("No transition is timed.*To time one.*"));
  }

  @Test
  void everyPublicNetFires() throws IOException {
    List<Path> nets;
    try (Stream<Path> files = Files.list(SharedFiles.path("samples/public/petri"))) {
      nets = files.filter(file -> !file.endsWith(DANGLING)).toList();
    }

    assertThat(nets).hasSizeGreaterThanOrEqualTo(12);
    for (Path net : nets) {
      Result result = Sketch.simulationOf(net).run();
      assertThat(result.metrics().keySet())
          .as(net.toString())
          .anyMatch(name -> name.endsWith(".throughput") && mean(result, name) > 0);
    }
  }

  @Test
  void refusesTheExportWhoseArcsJoinNothing() {
    Path file = SharedFiles.path("samples/public/petri/" + DANGLING);

    assertThatThrownBy(Sketch.simulationOf(file)::run)
        .hasMessageContainingAll("line 190", "there is no place or transition with the id");
  }

  @Test
  void readersAndWritersMatchTheirMarkovChain() throws Exception {
    Path file = SharedFiles.path("samples/public/petri/Readers & Writers.xml");
    Sketch timed = Sketch.ofPipeFile(file);
    timed.steps.values().forEach(step -> step.priority = 0);

    PetriNetTest.assertExact(Sketch.simulationOf(file).end(2e5), timed);
  }
}
