package dev.warpstep.cli.internal.command;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.warpstep.Engine;
import dev.warpstep.Exchange;
import dev.warpstep.Horizon;
import dev.warpstep.Partition;
import dev.warpstep.RunDescription;
import dev.warpstep.Tuning;
import dev.warpstep.cli.internal.Outcome;
import dev.warpstep.cli.internal.WarpstepCommand;
import dev.warpstep.internal.files.filesystem.Storage;
import dev.warpstep.internal.files.result.StoredRun;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RunCommandTest {
  private static final String SMALL = "run closed-network -p lps=8 --end 50 ";

  @TempDir Path folder;

  @Test
  void everyOptionReachesTheSimulation() throws IOException {
    JsonNode printed =
        Outcome.of(
                SMALL
                    + "--peers 3 --seed 7 --warmup 1e1 --optimism 2 --exchange hama --partition round-robin --json --out",
                folder)
            .succeeded()
            .json();

    RunDescription expected =
        new RunDescription(
            "closed-network",
            Map.of("lps", "8", "density", "8"),
            8,
            Engine.ASYNC,
            3,
            Exchange.HAMA,
            Partition.ROUND_ROBIN,
            OptionalDouble.of(2),
            new Tuning(false, false, 0, 0),
            7,
            Horizon.STEADY_STATE,
            false,
            10,
            50,
            Optional.empty(),
            Optional.empty());
    assertThat(StoredRun.findIn(Storage.folder(folder.toString())).get(0).description())
        .isEqualTo(expected);
    assertThat(printed)
        .isEqualTo(new ObjectMapper().readTree(folder.resolve("result.json").toFile()));
  }

  @Test
  void textShowsTheDigestAndMetricsOfTheJson() throws IOException {
    String digest =
        Outcome.of(SMALL + "--engine sync --json").succeeded().json().get("digest").asText();

    Outcome text = Outcome.of(SMALL + "--engine sequential").succeeded();

    assertThat(text.out())
        .contains(digest, "system.throughput", "end-time")
        .doesNotContain("Supersteps");
  }

  @Test
  void theEventLogFollowsTheChosenLpsAndTimes() throws IOException {
    Outcome.of(SMALL + "--log 3 --log-from 10 --log-until 20 --out", folder).succeeded();

    assertThat(Files.readAllLines(folder.resolve("output/event-log.csv")).stream().skip(1))
        .isNotEmpty()
        .allMatch(row -> row.matches("1\\d\\.\\d+,3,.*"));
  }

  @Test
  void aRunWithNoOptionsSaysWhatItChoseAndResumesAsItBegan() throws IOException {
    String reason = "Ran on one peer: ";
    assertThat(Outcome.of(SMALL + "--checkpoint-every 60 --out", folder).succeeded().out())
        .contains(reason)
        .doesNotContain("Supersteps");
    Outcome.of("report", folder).succeeded();
    assertThat(folder.resolve("report.html")).content().contains(reason);

    JsonNode resumed = Outcome.of("resume --end 60 --json", folder).succeeded().json();
    assertThat(resumed.at("/decisions/0/reason").asText()).startsWith(reason);
    assertThat(resumed.at("/tuning/balance").asBoolean()).isTrue();

    JsonNode fixed = Outcome.of("resume --end 70 --peers 2 --json", folder).succeeded().json();
    assertThat(fixed.get("decisions")).isEmpty();
    assertThat(fixed.at("/tuning/balance").asBoolean()).isFalse();
  }

  @Test
  void balancingIsAskedForByNameAndNeverInAComparison() throws IOException {
    assertThat(
            Outcome.of(SMALL + "--engine sync --balance auto --json")
                .succeeded()
                .json()
                .at("/tuning/balance")
                .asBoolean())
        .isTrue();
    Outcome.of(SMALL + "--balance on").wasRefusedWith("auto");
    Outcome.of("compare --balance auto --out", folder).wasRefusedWith("keeps the placement fixed");
  }

  @ParameterizedTest
  @CsvSource({
    "--engine sequential --balance auto, --balance has no effect on the sequential engine",
    "--peers 1 --balance auto, --balance has no effect on one peer",
    "--engine sync --optimism 2, --optimism has no effect on any engine but async",
    "--overwrite, --overwrite has no effect without --out"
  })
  void anOptionThatCannotApplyIsNamed(String options, String warning) {
    assertThat(Outcome.of(SMALL + options).succeeded().err()).contains(warning);
  }

  @Test
  void optionsThatApplyDrawNoWarning() {
    assertThat(Outcome.of(SMALL + "--peers 2 --balance auto --optimism 2").succeeded().err())
        .doesNotContain("no effect");
  }

  @Test
  void aResultIsReplacedOnlyOnRequest() throws IOException {
    Outcome.of(SMALL + "--out", folder).succeeded();
    Path result = folder.resolve("result.json");
    String first = Files.readString(result);

    Outcome.of(SMALL + "--seed 2 --out", folder).wasRefusedWith("--overwrite");
    assertThat(result).hasContent(first);

    Outcome.of(SMALL + "--seed 2 --overwrite --out", folder).succeeded();
    assertThat(new ObjectMapper().readTree(result.toFile()).get("seed").asInt()).isEqualTo(2);
  }

  @Test
  void aTerminatedRunStillPrintsAndStoresItsResult() throws Exception {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    Process process =
        new ProcessBuilder(
                java,
                "-cp",
                System.getProperty("java.class.path"),
                WarpstepCommand.class.getName(),
                "run",
                "phold",
                "--end",
                "1e12",
                "--out",
                folder.toString())
            .start();
    try (BufferedReader err = process.errorReader()) {
      assertThat(err.lines().filter(line -> line.contains("GVT")).findFirst()).isPresent();

      process.toHandle().destroy();

      assertThat(process.waitFor()).isEqualTo(1);
      assertThat(err.lines()).anyMatch(line -> line.contains("was interrupted"));
      assertThat(process.inputReader().lines()).anyMatch(line -> line.contains("interrupted"));
      assertThat(folder.resolve("result.json")).content().contains("\"interrupted\"");
    } finally {
      process.destroyForcibly();
    }
  }
}
