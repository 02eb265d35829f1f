package dev.warpstep.cli.internal.command;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.warpstep.Engine;
import dev.warpstep.cli.internal.Outcome;
import dev.warpstep.cli.internal.option.FreshFolder;
import dev.warpstep.internal.base.text.Labels;
import dev.warpstep.internal.files.filesystem.Storage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CompareCommandTest {
  private static final String SMALL = "compare -p lps=16 --end 20 ";

  @TempDir Path folder;

  @Test
  void runsPholdOnSyncAndAsyncAndWritesTheReport() {
    Outcome outcome = Outcome.of(SMALL + "--out", folder).succeeded();

    assertThat(outcome.out())
        .startsWith("phold")
        .containsPattern("Engine +sync +async")
        .contains("digests and the metrics are equal", folder.resolve("report.html").toString());
    assertThat(folder.resolve("sync/result.json")).exists();
    assertThat(folder.resolve("async/result.json")).exists();
    assertThat(folder.resolve("report.html")).content().contains("phold");
  }

  @Test
  void jsonHoldsTheRunsInTheOrderAskedFor() throws IOException {
    JsonNode printed =
        Outcome.of(SMALL + "--engines async,sequential,sync --optimism 2 --json --out", folder)
            .succeeded()
            .json();

    assertThat(printed.get("digestsEqual").asBoolean()).isTrue();
    assertThat(printed.get("runs").findValuesAsText("engine"))
        .containsExactly("async", "sequential", "sync");
    assertThat(printed.at("/runs/0/peers").asInt()).isGreaterThanOrEqualTo(2);
  }

  @Test
  void comparesEveryEngineWithEveryOption() throws IOException {
    String engines = Stream.of(Engine.values()).map(Labels::of).collect(Collectors.joining(","));

    JsonNode printed =
        Outcome.of(
                SMALL
                    + "-p lookahead=0.5 --cancellation lazy --throttle probabilistic --event-limit 9 --memory 1.5m --json --engines",
                engines,
                "--out",
                folder)
            .succeeded()
            .json();

    assertThat(printed.get("digestsEqual").asBoolean()).isTrue();
    assertThat(printed.at("/runs/2/tuning/memoryBudget").asLong()).isEqualTo(3 << 19);
    assertThat(folder.resolve("report.html")).content().containsIgnoringCase("null-message");
  }

  @Test
  void anExistingResultIsNoticedBeforeAnythingRuns() {
    Outcome.of("run phold --end 1 --out", folder.resolve("async")).succeeded();

    Outcome.of(SMALL + "--out", folder).wasRefusedWith("--overwrite");
    assertThat(folder.resolve("sync")).doesNotExist();

    Outcome.of(SMALL + "--overwrite --out", folder).succeeded();
  }

  @Test
  void reportIsRebuiltFromStoredRunsButNeverReplacedUnasked() throws IOException {
    Outcome.of(SMALL + "--out", folder).succeeded();
    Path elsewhere = folder.resolve("an other");

    Outcome.of("report", folder).wasRefusedWith("--overwrite");
    Outcome.of("report --overwrite", folder).succeeded();
    JsonNode printed =
        Outcome.of(
                "report --json --out", elsewhere, folder.resolve("sync"), folder.resolve("async"))
            .succeeded()
            .json();

    assertThat(printed.get("runCount").asInt()).isEqualTo(2);
    assertThat(Path.of(printed.get("report").asText()))
        .isEqualTo(elsewhere.resolve("report.html"))
        .isNotEmptyFile();
  }

  @Test
  void freshFoldersNeverCollideAndVanishIfUnused() throws IOException {
    try (FreshFolder used = FreshFolder.create(Storage.folder(folder.toString()), "compare");
        FreshFolder unused = FreshFolder.create(Storage.folder(folder.toString()), "compare")) {
      used.folder().create("report.html").close();
      assertThat(unused.name()).isEqualTo("compare-2");
    }

    assertThat(folder.toFile().list()).containsExactly("compare-1");
  }

  @Test
  void aRunLeftFromAnEarlierComparisonIsKeptAndNamed() {
    Outcome.of("compare -p lps=4 --end 5 --engines sequential,sync --out", folder).succeeded();

    Outcome again = Outcome.of("compare -p lps=4 --end 5 --overwrite --out", folder).succeeded();

    assertThat(again.err()).contains(folder.resolve("sequential") + " is left from before");
    assertThat(folder.resolve("sequential/result.json")).exists();
  }
}
