package dev.warpstep.cli.internal.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.warpstep.cli.internal.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ResultsFirstTest {
  private static final Path NETWORKS =
      Path.of(System.getProperty("warpstep.root"), "examples/queueing");

  @TempDir Path folder;

  @Test
  void aShortRunWarnsInTheTextTheJsonAndTheReport() throws IOException {
    Outcome run =
        Outcome.of("run --end 500 --json --out", folder, NETWORKS.resolve("mm1.yaml")).succeeded();

    assertThat(run.err()).contains("Warning: The run is too short");
    assertThat(run.json().at("/warnings/0").asText()).startsWith("The run is too short");
    assertThat(run.json().at("/metrics/server.population/doubtful").asBoolean()).isTrue();
    assertThat(Files.readString(folder.resolve("report.html")))
        .containsSubsequence(
            "<h2>Warnings",
            "too short",
            "<h2>Metrics",
            "(doubtful)",
            "<h2>Distributions",
            "<h2>Stations",
            "The bottleneck is server",
            "<h2>Finding");
  }

  @Test
  void aScriptThatAsksForTheReportAfterTheRunStillGetsItOnce() {
    Outcome.of("run phold -p lps=4 --end 2 --out", folder).succeeded();

    Outcome.of("report", folder).succeeded();
    Outcome.of("report", folder).wasRefusedWith("already holds a report");
  }

  @Test
  void tenThousandStationsFitOnOneScreenWithTheModelFirst() {
    String text =
        Outcome.of("run --end 2 --peers 2", NETWORKS.resolve("torus.yaml")).succeeded().out();

    assertThat(text)
        .containsSubsequence(
            "system.population", "Station", "The bottleneck is node", "Engine", "more metrics");
    assertThat(text.lines()).hasSizeLessThanOrEqualTo(32);
  }

  @Test
  void aPrecisionAndItsSeriesOutliveAResume() throws IOException {
    String run =
        "run --end 2000 --warmup auto --series 500 --precision 5% --metric server.population --json --out";
    Path whole = folder.resolve("whole");
    Path capped = folder.resolve("capped");

    JsonNode expected = Outcome.of(run, whole, NETWORKS.resolve("mm1.yaml")).succeeded().json();
    Outcome first =
        Outcome.of(run, capped, "--max-end", 2000, NETWORKS.resolve("mm1.yaml")).succeeded();
    JsonNode resumed = Outcome.of("resume --max-end 2e6 --json", capped).succeeded().json();

    assertThat(first.err()).contains("5% was NOT reached");
    assertThat(expected.at("/metrics/server.population/mean").asDouble()).isCloseTo(4, within(0.4));
    assertThat(resumed.get("metrics")).isEqualTo(expected.get("metrics"));
    assertThat(capped.resolve("series.csv")).hasSameBinaryContentAs(whole.resolve("series.csv"));
    assertThat(Files.readString(capped.resolve("report.html"))).contains("<h2>Over time");
  }

  @Test
  void rangesCountInDecimalAndSeveralSweepsMakeAGrid() throws IOException {
    JsonNode sweep =
        Outcome.of(
                "estimate ising --end 1 --replications 2 --sweep temperature=0.1..0.3:0.1,9 --sweep side=4..3 --json --out",
                folder)
            .succeeded()
            .json()
            .get("sweep");

    assertThat(sweep.get("points").findValuesAsText("value"))
        .containsExactly("0.1,4", "0.1,3", "0.2,4", "0.2,3", "0.3,4", "0.3,3", "9,4", "9,3");
    assertThat(sweep.at("/points/3/values/temperature").asText()).isEqualTo("0.2");
    assertThat(sweep.at("/points/3/differences")).isNotEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "run closed-network --series-metric x | needs --series",
        "run closed-network --max-end 9 | is the cap of --precision",
        "run closed-network --precision 1% | needs the name of a metric",
        "estimate closed-network --sweep lps=1..9:0 | needs a step above 0",
        "estimate closed-network --sweep lps=1..1e9 | more than 10,000 points"
      })
  void misuseIsNamed(String command, String words) {
    (command.startsWith("run") ? Outcome.of(command) : Outcome.of(command, "--out", folder))
        .wasRefusedWith(words);
  }
}
