package dev.warpstep.cli.internal.faults;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.warpstep.cli.internal.CheckpointWatch;
import dev.warpstep.cli.internal.Client;
import dev.warpstep.cli.internal.Outcome;
import dev.warpstep.internal.files.filesystem.Storage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What is stored or finished survives a failing model, a second writer, a full disk and Ctrl-C. */
class LostWorkTest {
  private static final String RUN = "run --engine sync --peers 2 --json";
  private static final String SWEEP = "estimate --peers 2 --replications 6 --json --sweep";

  @TempDir static Path home;
  private static Relay relay;

  @TempDir Path folder;
  private Path out;

  @BeforeAll
  static void compile() throws IOException {
    relay = new Relay(home);
  }

  @BeforeEach
  void nameFolder() {
    out = folder.resolve("out");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "run --checkpoint-every 1000",
        "compare --checkpoint-every 1000",
        "estimate --replications 2"
      })
  void aFailingReplacementLeavesAllAsItWas(String command) throws IOException {
    Outcome.of(command, relay.with("--out", out)).succeeded();
    Map<String, String> before = Trees.contentOf(out);

    Outcome failed = Outcome.of(command + " -p dropAt=1 --overwrite", relay.with("--out", out));

    assertThat(failed.err()).contains("the baton fell");
    assertThat(Trees.contentOf(out)).isNotEmpty().isEqualTo(before);
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 8})
  void resumingPeersReadEachPartOnce(int peers) {
    String folderUri = FaultyFileSystem.uriOf(out);
    Outcome.of("run phold -p lps=64 --end 2 --peers 6 --checkpoint-every 1000 --out", folderUri)
        .succeeded();
    Queue<String> calls = new ConcurrentLinkedQueue<>();

    FaultyFileSystem.during(
            (number, call) -> !calls.add(call),
            () -> Outcome.of("resume --end 3 --peers", peers, folderUri))
        .succeeded();

    // The client reads each once too, to find it sound.
    assertThat(calls).filteredOn(call -> call.matches("open .*/part-\\d+")).hasSize(2 * 6);
  }

  @Test
  void aComparisonIsReplacedOnlyWhenItsLastRunIsWhole() throws IOException {
    Outcome.of("compare", relay.with("--out", out)).succeeded();
    Map<String, String> before = Trees.contentOf(out);

    Outcome failed = withFaults("write .*/async/.*result.json.*", "compare --seed 2 --overwrite");

    assertThat(failed.status()).isEqualTo(1);
    assertThat(failed.out()).contains("split");
    assertThat(Trees.contentOf(out)).containsAllEntriesOf(before);
    Outcome.of("compare --seed 2 --overwrite", relay.with("--out", out)).succeeded();
    assertThat(Trees.contentOf(out).keySet()).isEqualTo(before.keySet());
    assertThat(Trees.resultIn(out.resolve("sync")).get("seed").asInt()).isEqualTo(2);
  }

  @ParameterizedTest
  @CsvSource({
    "false, write .*/async/run.json.*",
    "false, write .*/async/result.json.*",
    "true, write .*/async/.*/result.json.*",
    "true, rename .*/async/trace"
  })
  void aComparisonGoesOnFromACrash(boolean replaces, String call) throws IOException {
    if (replaces) {
      Outcome.of("compare --seed 2", relay.with("--out", out)).succeeded();
    }
    Outcome crashed =
        crashingAt(
            call, "compare --engines sync,async,sequential --checkpoint-every 1000 --overwrite");
    assertThat(crashed.status()).isEqualTo(1);
    Outcome.of("resume --seed 3", out).wasRefusedWith("has changed");

    JsonNode runs = Outcome.of("resume --json", out).succeeded().json().get("runs");

    String digest = undisturbed().get("digest").asText();
    assertThat(runs.findValuesAsText("digest")).containsExactly(digest, digest, digest);
    assertThat(runs.get(0))
        .as("the run that had ended")
        .isEqualTo(Trees.resultIn(out.resolve("sync")));
    assertThat(out.resolve("sync/earlier-legs")).doesNotExist();
    assertThat(Trees.resultIn(out.resolve("async")).get("digest").asText()).isEqualTo(digest);
    assertThat(Trees.contentOf(out).keySet())
        .contains("report.html")
        .noneMatch(name -> name.contains("~/") || name.equals("comparison.json"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"rename .*/out/result.json", "delete .*/out/renames~.json"})
  void anEstimateGoesOnFromACrashInItsLastRenames(String call) throws IOException {
    assertThat(crashingAt(call, "estimate --replications 2").status()).isEqualTo(1);

    Outcome.of("resume", out).succeeded();

    assertThat(out.toFile().list())
        .containsExactlyInAnyOrder(
            "result.json", "estimate.csv", "replications.csv", "report.html");
  }

  @Test
  void aResumeMeansTheEarlierRunOnceItsReplacementHasFailed() throws IOException {
    Outcome.of(RUN + " --checkpoint-every 1000", relay.with("--out", out)).succeeded();
    Outcome.of(
        RUN + " --checkpoint-every 0 --overwrite --seed 2 -p dropAt=9", relay.with("--out", out));
    assertThat(out.resolve("replacement~1/failure.txt")).content().contains("the baton fell");

    JsonNode extended = Outcome.of("resume --json --end 50", out).succeeded().json();

    assertThat(extended.get("digest"))
        .isEqualTo(Outcome.of(RUN + " --end 50", relay.with()).json().get("digest"));
  }

  @Test
  void aSweepKeepsTheValuesAroundOneThatFails() throws IOException {
    Outcome failed = Outcome.of(SWEEP + " dropAt=100,5,200", relay.with("--out", out));

    assertThat(failed.status()).isEqualTo(1);
    assertThat(failed.err()).contains("At dropAt=5", "the baton fell", "warpstep resume");
    JsonNode stored = Trees.resultIn(out);
    assertThat(stored.get("complete").asBoolean()).isFalse();
    assertThat(stored.at("/sweep/unfinished").toString()).isEqualTo("[\"5\"]");
    assertThat(stored.at("/sweep/points"))
        .isEqualTo(failed.json().at("/sweep/points"))
        .isEqualTo(
            Outcome.of(SWEEP + " dropAt=100,200", relay.with("--out", folder.resolve("b")))
                .json()
                .at("/sweep/points"));
    assertThat(out.resolve("estimate.csv")).content().contains("incomplete");
    assertThat(out.resolve("report.html")).content().contains("incomplete at dropAt=5");
  }

  @ParameterizedTest
  @ValueSource(strings = {"passes.csv", "passes.1.part", "result.json"})
  void aFullDiskStillLeavesTheMetricsAndNamesTheFile(String file) throws IOException {
    Outcome failed = withFaults("write .*/" + file + ".*", RUN);

    assertThat(failed.status()).isEqualTo(1);
    assertThat(failed.err()).contains(file + ": No space left on device");
    assertThat(failed.json().get("metrics")).isNotEmpty().isEqualTo(undisturbed().get("metrics"));
    assertThat(out.resolve("result.json")).doesNotExist();
  }

  @Test
  void anEstimateThatCannotBeStoredIsPrinted() throws IOException {
    Outcome failed = withFaults("write .*estimate.csv.*", "estimate --replications 2 --json");

    assertThat(failed.err()).contains("estimate.csv: No space left on device");
    assertThat(failed.json().at("/metrics/split/mean").asDouble()).isPositive();
  }

  @ParameterizedTest
  @CsvSource({
    "create .*/trace/.*, trace is incomplete",
    "write .*/trace/.*, trace is incomplete",
    "write .*/part-00001.*, Checkpoints are left out"
  })
  void whatNoResultDependsOnFailsTheCommandOnceTheResultIsStored(String calls, String warning)
      throws IOException {
    Outcome outcome = withFaults(calls, RUN + " --checkpoint-every 1000");

    assertThat(outcome.status()).isEqualTo(1);
    assertThat(outcome.err()).contains("Warning: Cannot write to", warning, "The result is stored");
    assertThat(Trees.resultIn(out).get("warnings").toString()).contains(warning);
    assertThat(Trees.resultIn(out).get("digest")).isEqualTo(undisturbed().get("digest"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"part-00001", "checkpoint.json", "checkpoint.crc32c", "passes.0.part"})
  void aCheckpointThatCannotBeReadIsNotTakenForDamaged(String file) throws IOException {
    Outcome.of(RUN + " --end 5 --checkpoint-every 0", relay.with("--out", out)).succeeded();
    Map<String, String> before = Trees.contentOf(out);

    Outcome failed =
        FaultyFileSystem.during(
            (number, call) -> call.matches("open .*/" + file),
            () -> Outcome.of("resume --end 40", FaultyFileSystem.uriOf(out)));

    assertThat(failed.err()).contains("just now").doesNotContain("damaged");
    assertThat(Trees.contentOf(out)).isEqualTo(before);
  }

  @Test
  @Tag("slow")
  void aSecondWriterIsRefusedUntilTheFirstIsDead() throws Exception {
    Path brake = Files.createFile(folder.resolve("brake"));
    Object[] braked = relay.with("-p", "brake=" + brake, "--end", 5000, "--out", out);
    try (Client first =
        Client.start(folder, "warpstep " + RUN + " --checkpoint-every 0.1", braked)) {
      first.runsUntil(new CheckpointWatch(out)::hasSeveral);

      for (String command :
          List.of("run --overwrite", "estimate --overwrite", "compare --overwrite")) {
        Outcome.of(command, relay.with("--out", out)).wasRefusedWith("is being written by process");
      }
      Outcome.of("resume", out).wasRefusedWith("is being written by process");
    }
    Files.delete(brake);

    assertThat(Outcome.of("resume --json", out).succeeded().json().get("digest"))
        .isEqualTo(Outcome.of(RUN + " --end 5000", relay.with()).json().get("digest"));
  }

  @Test
  @Tag("slow")
  void anInterruptedReplacementIsResumedAndOnlyThenTakesOver() throws Exception {
    Outcome.of(RUN, relay.with("--out", out)).succeeded();
    Map<String, String> before = Trees.contentOf(out);
    Path brake = Files.createFile(folder.resolve("brake"));
    Object[] braked = relay.with("-p", "brake=" + brake, "--end", 5000, "--out", out);
    try (Client client = Client.start(folder, "warpstep " + RUN + " --overwrite", braked)) {
      client.runsUntilItSays("GVT");
      client.pressCtrlC();
      assertThat(client.finish().err()).contains("keeps its earlier files", "resume " + out);
    }
    assertThat(Trees.contentOf(out)).containsAllEntriesOf(before);
    Files.delete(brake);

    Outcome.of("resume", out).succeeded();

    assertThat(Trees.resultIn(out).get("digest"))
        .isEqualTo(Outcome.of(RUN + " --end 5000", relay.with()).json().get("digest"));
    assertThat(out.resolve("replacement~1")).doesNotExist();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  @Tag("slow")
  void aSweepGoesOnFromItsFinishedReplications(boolean killed) throws Exception {
    Path brake = Files.createFile(folder.resolve("brake"));
    String sweep =
        "estimate --peers 2 --replications 400 --json -p brakeAbove=1 --sweep pace=1,2,3";
    try (Client client =
        Client.start(
            folder, "warpstep " + sweep, relay.with("-p", "brake=" + brake, "--out", out))) {
      client.runsUntil(() -> Storage.folder(out + "/estimate-journal").list().size() > 3);
      if (!killed) {
        client.pressCtrlC();
        JsonNode points = client.finish().json().at("/sweep/points");
        assertThat(points.findValuesAsText("complete")).containsExactly("true", "false");
        assertThat(points).isEqualTo(Trees.resultIn(out).at("/sweep/points"));
      }
    }
    Files.delete(brake);
    JsonNode whole = Outcome.of(sweep, relay.with("--out", folder.resolve("whole"))).json();
    Path changed = Trees.copy(out, folder.resolve("changed"));

    Outcome resumed = Outcome.of("resume --json --peers 3", out).succeeded();

    assertThat(resumed.json().get("sweep")).isEqualTo(whole.get("sweep"));
    assertThat(resumed.err()).as("all stored replications were used").isEmpty();
    assertThat(out.toFile().list())
        .containsExactlyInAnyOrder(
            "result.json", "estimate.csv", "replications.csv", "differences.csv", "report.html");
    assertThat(Outcome.of("resume --seed 2", changed).succeeded().err())
        .containsPattern("[4-7]\\d\\d stored replications could not be used");
  }

  private JsonNode undisturbed() throws IOException {
    return Outcome.of(RUN, relay.with()).succeeded().json();
  }

  /** All calls fail from one on, which leaves the folder as a kill would. */
  private Outcome crashingAt(String first, String command) {
    AtomicBoolean crashed = new AtomicBoolean();
    return FaultyFileSystem.during(
        (number, call) -> {
          crashed.compareAndSet(false, call.matches(first));
          return crashed.get();
        },
        () -> Outcome.of(command, relay.with("--out", FaultyFileSystem.uriOf(out))));
  }

  private Outcome withFaults(String calls, String command) {
    return FaultyFileSystem.during(
        (number, call) -> call.matches(calls),
        () -> Outcome.of(command, relay.with("--out", FaultyFileSystem.uriOf(out))));
  }
}
