package dev.warpstep.analysis.internal.papers;

import static dev.warpstep.analysis.internal.papers.Studies.runner;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.warpstep.InvalidInputException;
import dev.warpstep.Simulation;
import dev.warpstep.internal.files.filesystem.Storage;
import dev.warpstep.internal.files.result.Json;
import dev.warpstep.models.Phold;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StoredStudyTest {
  @TempDir Path folder;

  @Test
  void replicationsGetDistinctSeedsThatTheStudysSeedDecides() {
    List<List<Long>> seeds = seeds(1);

    assertThat(seeds).hasSize(2).isEqualTo(seeds(1));
    assertThat(Stream.of(seeds, seeds(2)).flatMap(List::stream).flatMap(List::stream))
        .hasSize(12)
        .doesNotHaveDuplicates();
  }

  @Test
  void aFailedRunKeepsItsMessage() {
    assertThatThrownBy(
            () ->
                runner(1)
                    .inTurn(
                        "stage",
                        List.of(-1),
                        (peers, seed) -> Simulation.of(Phold.class).peers(peers)))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("-1");
  }

  @Test
  void dataAreVersionedAndTextStaysText() {
    store(false);

    assertThat(folder.resolve("small-rows.csv"))
        .hasContent("\"formatVersion\",\"name\",\"gap\",\"value\"\n1,\"'=1,2\",,-0.5");
    assertThat(folder.resolve("small.json"))
        .content()
        .contains("\"formatVersion\": 1", "\"gap\": null");
    assertThat(folder.toFile().list())
        .containsOnly("report.html", "small.json", "small-claims.csv", "small-rows.csv");
  }

  @Test
  void dataAreReplacedOnlyOnRequest() throws IOException {
    Path earlier = Files.writeString(folder.resolve("small-rows.csv"), "mine");

    assertThatThrownBy(() -> store(false)).hasMessageContaining("already holds small-rows.csv");
    assertThat(earlier).hasContent("mine");
    store(true);
    assertThat(earlier).content().contains("formatVersion");
  }

  private void store(boolean overwrite) {
    StoredStudy.run(new SmallStudy(), runner(1), Storage.folder(folder.toString()), overwrite);
  }

  private static List<List<Long>> seeds(long seed) {
    return runner(seed).replicate("stage", List.of("a", "b"), 3, (subject, own) -> own);
  }

  private static final class SmallStudy implements Study {
    @Override
    public String name() {
      return "small";
    }

    @Override
    public Reproduction run(ExperimentRunner runner) {
      var row = Json.object().put("name", "=1,2").put("gap", Double.NaN).put("value", -0.5);
      return new Reproduction(
          "Small",
          new Conclusion("nothing"),
          List.of(),
          List.of(),
          List.of(new DataTable("rows", List.of(row))));
    }
  }
}
