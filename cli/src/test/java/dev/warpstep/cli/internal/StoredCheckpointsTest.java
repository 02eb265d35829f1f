package dev.warpstep.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.warpstep.Engine;
import dev.warpstep.Result;
import dev.warpstep.Simulation;
import dev.warpstep.cli.internal.option.BuiltInModels;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Each built-in model keeps its digest, and goes on from a checkpoint of the first release.
 *
 * <p>A checkpoint holds a model's state word by word, with a fingerprint of the names that it
 * declares. So a built-in model's state variables, event types, fields, statistics and outputs, and
 * their order, are part of the stored format. If this fails, mend the code, not the fixture.
 */
class StoredCheckpointsTest {
  private static final String PROMISE = "what docs/compatibility.md promises";

  /** A run that is stored up to time 10, and its digest at time 20. */
  private record Stored(String model, String parameters, String file, String digest) {
    Object[] withFile(Object... words) {
      Stream<String> moved =
          file.isEmpty()
              ? Stream.empty()
              : Stream.of("-p", "file=" + Fixtures.ROOT.resolve("models").resolve(file));
      return Stream.concat(moved, Stream.of(words)).toArray();
    }
  }

  @TempDir Path folder;

  static List<Stored> stored() {
    return List.of(
        new Stored(
            "phold",
            "-p lps=4 -p density=2 -p lookahead=0.1 -p remote=0.5",
            "",
            "7a8e5396c42f4cba"),
        new Stored("closed-network", "-p lps=4 -p density=2 --warmup 2", "", "999d1b04022aa77d"),
        new Stored("ising", "-p side=3", "", "2e7e3e1588be3e5d"),
        new Stored("self-initiating", "-p lps=4", "", "5e8fe4d60cc04d9a"),
        new Stored("pcs", "-p side=3 --warmup 2", "", "d96c336ef42792d4"),
        new Stored(
            "dragonfly",
            "-p terminals=1 -p routers=2 -p globals=1 -p global=2 -p routing=adaptive --warmup 2",
            "",
            "39b6dce917657bcb"),
        new Stored("queueing-network", "--seed 7", "shop.yaml", "a9117d5a795523a7"),
        new Stored(
            "circuit", "-p random=8 -p period=5 -p vcd=true", "toggle.bench", "87f5239b27eefc15"),
        new Stored("petri-net", "-p trace=true", "press.pnml", "f03ec29975f3f072"));
  }

  @Test
  void everyBuiltInModelHasAStoredRun() {
    assertThat(stored())
        .map(Stored::model)
        .containsAll(BuiltInModels.all().stream().map(BuiltInModels.Entry::name).toList());
  }

  @ParameterizedTest
  @MethodSource("stored")
  void aFreshRunAndAResumedOneEndWithThePinnedDigest(Stored stored) throws IOException {
    Path fresh = folder.resolve("fresh");
    Path old = Fixtures.copy("runs/" + stored.model(), folder);
    String run = "run " + stored.model() + " --engine sequential --end 20 --json ";

    JsonNode undisturbed =
        Outcome.of(
                run
                    + (stored.parameters().contains("--warmup") ? "" : warmupOf(old))
                    + stored.parameters(),
                stored.withFile("--out", fresh))
            .succeeded()
            .json();
    Outcome resuming =
        Outcome.of("resume --engine async --peers 3 --end 20 --json", stored.withFile(old));

    assertThat(undisturbed.get("digest").asText()).as(PROMISE).isEqualTo(stored.digest());
    assertThat(resuming.err()).as(PROMISE).doesNotContain("Cannot", "damaged", "begins again");
    JsonNode resumed = resuming.succeeded().json();
    assertThat(resumed.get("digest").asText()).as(PROMISE).isEqualTo(stored.digest());
    assertThat(resumed.at("/events/committed")).isEqualTo(undisturbed.at("/events/committed"));
    assertSameMeans(resumed.get("metrics"), undisturbed.get("metrics"));
    assertThat(Fixtures.contents(old.resolve("output")))
        .isEqualTo(Fixtures.contents(fresh.resolve("output")));
  }

  /** A checkpoint goes on with its own warm-up, where a new run may choose one. */
  private static String warmupOf(Path run) throws IOException {
    return "--warmup "
        + new ObjectMapper().readTree(run.resolve("run.json").toFile()).get("warmup")
        + " ";
  }

  @Test
  void aJmtFileKeepsItsDigest() throws IOException {
    Path file = Fixtures.ROOT.resolve("models/repair-shop.jsimg");

    JsonNode result =
        Outcome.of("run --engine sequential --end 20 --json", file).succeeded().json();

    assertThat(result.get("digest").asText()).as(PROMISE).isEqualTo("5b309bda4d4f994c");
  }

  @Test
  void recordsInStateAndEventsComeBack() throws IOException {
    Simulation parcels = Parcels.simulation().end(20);
    Path old = Fixtures.copy("runs/parcels", folder);

    Result undisturbed = parcels.engine(Engine.SEQUENTIAL).run();
    Result resumed = parcels.engine(Engine.ASYNC).peers(3).out(old.toString()).resume();

    assertThat(resumed.digest()).isEqualTo(undisturbed.digest()).isEqualTo("54e60cd8047cb5b0");
    // That release kept neither extremes nor exact values.
    assertThat(resumed.metric("weights").minimum()).isNaN();
    assertThat(resumed.metric("weights").quantiles())
        .hasSize(4)
        .allSatisfy(
            (p, value) ->
                assertThat(value)
                    .isCloseTo(
                        undisturbed.metric("weights").quantiles().get(p), withinPercentage(1)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"checkpoint.json", "part-00001"})
  void theCommandGoesOnFromTheOldCheckpointIfALaterOneIsDamaged(String file) throws IOException {
    Path run = Fixtures.copy("runs/phold", folder);
    Outcome.of("resume --engine async --peers 3 --end 15", run).succeeded();
    List<Path> files = Fixtures.filesIn(run.resolve("checkpoints"));
    Files.writeString(files.get(files.size() - 1).resolveSibling(file), "torn");

    Outcome resumed = Outcome.of("resume --end 20 --json", run).succeeded();

    assertThat(resumed.json().get("digest").asText()).isEqualTo(stored().get(0).digest());
    assertThat(resumed.err()).containsOnlyOnce("is damaged and is passed over");
  }

  @Test
  void lostOutputRowsAreNamedBeforeTheRunGoesOn() throws IOException {
    Path run = Fixtures.copy("runs/petri-net", folder);
    Files.move(run.resolve("output-parts"), folder.resolve("elsewhere"));
    Map<Path, String> before = Fixtures.contents(run);

    Outcome.of("resume --end 20 -p", "file=" + Fixtures.ROOT.resolve("models/press.pnml"), run)
        .wasRefusedWith("the newest is damaged: its output rows in");

    assertThat(Fixtures.contents(run)).isEqualTo(before);
  }

  /** A later end merges batches, which adds the same terms in another order. */
  private static void assertSameMeans(JsonNode actual, JsonNode expected) {
    assertThat(actual).hasSameSizeAs(expected);
    for (Map.Entry<String, JsonNode> metric : expected.properties()) {
      assertThat(actual.get(metric.getKey()).get("mean").asDouble())
          .as(metric.getKey())
          .isCloseTo(metric.getValue().get("mean").asDouble(), within(1e-9));
    }
  }
}
