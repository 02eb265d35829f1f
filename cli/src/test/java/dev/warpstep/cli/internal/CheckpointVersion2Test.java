package dev.warpstep.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * What the second release stored opens, and goes on to the result that this release itself gave
 * undisturbed. If this fails, mend the code, not the fixture.
 */
class CheckpointVersion2Test {
  private static final Path MODELS = Fixtures.VERSION_2.resolve("models");
  private static final Path RUNS = Fixtures.VERSION_2.resolve("runs");
  private static final Path UNDISTURBED = Fixtures.VERSION_2.resolve("undisturbed");

  /** The runs whose results were wrong. */
  private static final List<String> CORRECTED = List.of("junctions", "losses");

  /** The run whose lists of jobs become heaps, which changes its digest alone. */
  private static final String REARRANGED = "crowds";

  @TempDir Path folder;

  static List<String> runs() throws IOException {
    try (Stream<Path> runs = Files.list(RUNS)) {
      return runs.map(run -> run.getFileName().toString()).sorted().toList();
    }
  }

  static Stream<String> uncorrectedRuns() throws IOException {
    return runs().stream().filter(name -> !CORRECTED.contains(name));
  }

  @ParameterizedTest
  @MethodSource("uncorrectedRuns")
  void aRunGoesOnToTheResultOfItsRelease(String name) throws IOException {
    Path run = Fixtures.copy(RUNS.resolve(name), folder);
    JsonNode expected = resultIn(UNDISTURBED.resolve(name));

    Outcome resuming =
        Outcome.of("resume --engine async --peers 3 --end 20 --json", withModelOf(expected, run));

    assertThat(resuming.err()).doesNotContain("Cannot", "damaged", "begins again");
    JsonNode resumed = resuming.succeeded().json();
    // A resource tells of a job's beginning in an event of its own, which the release did not.
    boolean sameEvents = !name.equals("resource");
    if (sameEvents && !name.equals(REARRANGED)) {
      assertThat(resumed.get("digest")).isEqualTo(expected.required("digest"));
    }
    for (String pointer :
        sameEvents ? List.of("/warmup", "/events/committed") : List.of("/warmup")) {
      assertThat(resumed.at(pointer)).as(pointer).isEqualTo(expected.requiredAt(pointer));
    }
    assertSameMetrics(resumed, expected, "mean", "count", "minimum", "maximum", "last");
    for (String stored : List.of("output", "series.csv")) {
      assertThat(Fixtures.contents(run.resolve(stored)))
          .isEqualTo(Fixtures.contents(UNDISTURBED.resolve(name).resolve(stored)));
    }
  }

  @ParameterizedTest
  @FieldSource("CORRECTED")
  void aRunWithWrongResultsBeginsAgainOnceAndEndsWithTheRightOnes(String name) throws IOException {
    Path run = Fixtures.copy(RUNS.resolve(name), folder);
    JsonNode old = resultIn(UNDISTURBED.resolve(name));
    JsonNode fresh =
        Outcome.of(
                "run --engine sequential --json --end 20 --warmup " + old.get("warmup"),
                MODELS.resolve(name + ".yaml"))
            .succeeded()
            .json();

    Outcome first = Outcome.of("resume --end 15", withModelOf(old, run)).succeeded();
    Outcome second = Outcome.of("resume --end 20 --json", withModelOf(old, run)).succeeded();

    assertThat(first.err()).contains("begins again at time 0");
    assertThat(second.err()).doesNotContain("begins again");
    assertThat(second.json().get("digest")).isEqualTo(fresh.get("digest"));
    assertSameMetrics(second.json(), fresh, "mean", "count");
  }

  @Test
  void aChangedFileIsStillRefusedForACorrectedModel() throws IOException {
    Path run = Fixtures.copy(RUNS.resolve("losses"), folder);

    Outcome.of("resume -p", "file=" + MODELS.resolve("junctions.yaml"), run)
        .wasRefusedWith("a change in the file");
  }

  @Test
  void anUnfinishedEstimateGoesOnFromItsJournal() throws IOException {
    Path estimate = Fixtures.copy(Fixtures.VERSION_2.resolve("unfinished-estimate"), folder);
    Path undisturbed = UNDISTURBED.resolve("estimate");

    Outcome resumed = Outcome.of("resume --json", estimate).succeeded();

    assertThat(resumed.err()).doesNotContain("Warning");
    // A tally's mean is now that of all its values, so only its replications are as they were.
    assertSameMetrics(resumed.json(), resultIn(undisturbed), "count", "minimum", "maximum");
    String throughput = "/metrics/system.throughput";
    assertThat(resumed.json().at(throughput))
        .isEqualTo(resultIn(undisturbed).requiredAt(throughput));
    assertThat(estimate.resolve("replications.csv"))
        .hasSameTextualContentAs(undisturbed.resolve("replications.csv"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"piloted", "unwarmed"})
  void anEstimateOfANetworkGoesOnWithTheWarmupThatItHad(String name) throws IOException {
    Path estimate = Fixtures.copy(Fixtures.VERSION_2.resolve("unfinished-" + name), folder);
    Path undisturbed = UNDISTURBED.resolve(name);

    Outcome resumed = Outcome.of("resume --json", estimate).succeeded();

    assertThat(resumed.err()).doesNotContain("Warning");
    assertThat(resumed.json().get("warmup")).isEqualTo(resultIn(undisturbed).required("warmup"));
    assertThat(estimate.resolve("replications.csv"))
        .hasSameTextualContentAs(undisturbed.resolve("replications.csv"));
  }

  @Test
  void aReportIsMadeFromTheFinishedRunsAndPassesOverASweep() throws IOException {
    Path runs = Fixtures.copy(RUNS, folder);
    Fixtures.copy(Fixtures.VERSION_2.resolve("sweep"), runs);

    JsonNode printed = Outcome.of("report --json", runs).succeeded().json();

    assertThat(printed.get("runCount").asInt()).isEqualTo(runs().size());
    String report = Files.readString(runs.resolve("report.html"));
    for (String name : runs()) {
      assertThat(report).contains(resultIn(RUNS.resolve(name)).get("digest").asText());
    }
  }

  /** Returns the arguments that name a run's folder, and say where its model is now. */
  private static Object[] withModelOf(JsonNode result, Path run) {
    JsonNode file = result.at("/parameters/file");
    if (file.isTextual()) {
      return new Object[] {
        run, "-p", "file=" + MODELS.resolve(Path.of(file.asText()).getFileName())
      };
    }
    return run.endsWith("resource")
        ? new Object[] {run, "--jar", MODELS.resolve("clinic.jar")}
        : new Object[] {run};
  }

  /** A later end merges batches, which adds the same terms in another order. */
  private static void assertSameMetrics(JsonNode actual, JsonNode expected, String... fields) {
    for (Map.Entry<String, JsonNode> metric : expected.get("metrics").properties()) {
      JsonNode now = actual.get("metrics").required(metric.getKey());
      for (String field : fields) {
        assertThat(now.path(field).asDouble())
            .as("%s of %s", field, metric.getKey())
            .isCloseTo(metric.getValue().path(field).asDouble(), within(1e-9));
      }
    }
  }

  private static JsonNode resultIn(Path folder) throws IOException {
    return new ObjectMapper().readTree(folder.resolve("result.json").toFile());
  }
}
