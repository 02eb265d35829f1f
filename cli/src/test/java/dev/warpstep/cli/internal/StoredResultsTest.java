package dev.warpstep.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.warpstep.Engine;
import dev.warpstep.Result;
import dev.warpstep.internal.files.filesystem.Storage;
import dev.warpstep.internal.files.result.StoredRun;
import dev.warpstep.internal.files.trace.PeerTrace;
import dev.warpstep.internal.files.trace.Trace;
import dev.warpstep.internal.files.trace.TraceRow;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Results of the first release still open, and today's have all the fields that they have. */
class StoredResultsTest {
  private static final String NETWORK = "closed-network -p lps=4 -p density=2 --warmup 2 --end 10";

  @TempDir Path folder;

  @Test
  void aResultAndItsTraceAreRead() {
    StoredRun run =
        StoredRun.findIn(Storage.folder(Fixtures.ROOT.resolve("runs/closed-network").toString()))
            .get(0);
    Result result = run.result().orElseThrow();
    Trace trace = run.trace();

    assertThat(result.digest()).isEqualTo("3af8a367cf34ac30");
    assertThat(result.run().engine()).isEqualTo(Engine.SYNC);
    assertThat(result.run().warmup()).isEqualTo(2);
    assertThat(result.metrics().get("system.responseTime").mean()).isEqualTo(3.6552865356671997);
    assertThat(trace.gaps()).isEmpty();
    assertThat(trace.peers()).map(PeerTrace::supersteps).containsExactly(8L, 8L);
    assertThat(
            trace.peers().stream()
                .flatMap(peer -> peer.rows().stream())
                .mapToLong(TraceRow::committed)
                .sum())
        .isEqualTo(result.events().committed())
        .isEqualTo(27);
  }

  @Test
  void aReportIsMadeFromRunsFinishedOrNotAndPassesOverAnEstimate() throws IOException {
    Path runs = Fixtures.copy("runs", folder);
    Fixtures.copy("estimate", runs);
    Files.delete(runs.resolve("phold/result.json"));

    JsonNode printed = Outcome.of("report --json", runs).succeeded().json();

    assertThat(printed.get("runCount").asInt()).isEqualTo(10);
    assertThat(Files.readString(runs.resolve("report.html")))
        .contains("3af8a367cf34ac30", "system.responseTime", "phold");
  }

  @Test
  void theSameRunStoresAllThatItDidThen() throws IOException {
    Outcome.of("run " + NETWORK + " --engine sync --peers 2 --log 0 --out", folder).succeeded();
    Path stored = Fixtures.ROOT.resolve("logged-run");

    assertKeepsFields(stored, "run.json");
    assertKeepsFields(stored, "result.json", "/kind", "/digest", "/metrics", "/events/committed");
    assertKeepsColumns(stored, "trace/peer-00001.csv");
    assertKeepsColumns(stored, "output/event-log.csv");
  }

  @ParameterizedTest
  @CsvSource({
    "estimate, -p lps=4, /metrics/system.throughput",
    "sweep, '--sweep lps=2,3', /sweep/points/1/metrics/system.throughput"
  })
  void theSameEstimateStoresAllThatItDidThen(String name, String options, String metrics)
      throws IOException {
    Outcome.of(
            "estimate closed-network --end 10 --warmup 0 --replications 4 --peers 2 "
                + options
                + " --out",
            folder)
        .succeeded();
    Path stored = Fixtures.ROOT.resolve(name);

    assertKeepsFields(stored, "result.json", "/kind", metrics);
    assertKeepsColumns(stored, "estimate.csv");
  }

  @Test
  void anEstimateIsNotTakenForARun() throws IOException {
    Path estimate = Fixtures.copy("estimate", folder);

    Outcome.of("report --overwrite", estimate).wasRefusedWith("holds an estimate, not a run");
    Outcome.of("resume", estimate).wasRefusedWith("holds an estimate, which cannot be resumed");
    assertThat(Fixtures.contents(estimate))
        .isEqualTo(Fixtures.contents(Fixtures.ROOT.resolve("estimate")));
  }

  private void assertKeepsFields(Path stored, String file, String... equalValues)
      throws IOException {
    JsonNode then = new ObjectMapper().readTree(stored.resolve(file).toFile());
    JsonNode now = new ObjectMapper().readTree(folder.resolve(file).toFile());
    assertKeepsFields(now, then, file);
    for (String pointer : equalValues) {
      assertKeepsValues(now.at(pointer), then.requiredAt(pointer));
    }
  }

  private static void assertKeepsValues(JsonNode now, JsonNode then) {
    if (then.isObject()) {
      then.properties()
          .forEach(field -> assertKeepsValues(now.path(field.getKey()), field.getValue()));
    } else if (then.isArray()) {
      assertThat(now).hasSameSizeAs(then);
      IntStream.range(0, then.size())
          .forEach(index -> assertKeepsValues(now.get(index), then.get(index)));
    } else {
      assertThat(now).isEqualTo(then);
    }
  }

  private static void assertKeepsFields(JsonNode now, JsonNode then, String path) {
    assertThat(now.getNodeType()).as(path).isEqualTo(then.getNodeType());
    for (Map.Entry<String, JsonNode> field : then.properties()) {
      assertKeepsFields(now.path(field.getKey()), field.getValue(), path + "/" + field.getKey());
    }
    if (then.isArray() && !then.isEmpty()) {
      assertKeepsFields(now.path(0), then.get(0), path + "/0");
    }
  }

  private void assertKeepsColumns(Path stored, String file) throws IOException {
    assertThat(columnsOf(folder.resolve(file))).contains(columnsOf(stored.resolve(file)));
  }

  private static String[] columnsOf(Path file) throws IOException {
    return Files.readAllLines(file).get(0).replace("\"", "").split(",");
  }
}
