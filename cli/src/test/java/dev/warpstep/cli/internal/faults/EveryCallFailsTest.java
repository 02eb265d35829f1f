package dev.warpstep.cli.internal.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.warpstep.cli.internal.Outcome;
import dev.warpstep.cli.internal.faults.FaultyFileSystem.Faults;
import dev.warpstep.internal.files.filesystem.Storage;
import dev.warpstep.internal.files.result.FolderClaim;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Makes each call to the file system fail in turn: once, as a passing fault does, and from then on,
 * which leaves the folder as a crash at that call would.
 */
@Tag("slow")
class EveryCallFailsTest {

  private static final String SWEEP = "estimate --peers 1 --replications 3 --sweep pace=1,2";

  @TempDir static Path home;
  private static Relay relay;

  @TempDir Path folder;

  private interface Check {
    void of(Path out, Outcome disturbed) throws IOException;
  }

  @BeforeAll
  static void compile() throws IOException {
    relay = new Relay(home);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void ofARunThatOverwrites(boolean lasting) throws IOException {
    Path old = stored("old", "run --engine sequential --checkpoint-every 1000 --seed 1");
    Path fresh = stored("new", "run --engine sequential --seed 2");
    Path oldExtended = stored("old extended", "run --engine sequential --seed 1 --end 60");
    Path freshExtended = stored("new extended", "run --engine sequential --seed 2 --end 60");

    failEachCall(
        old,
        lasting,
        uri ->
            Outcome.of(
                "run --seed 2 --overwrite --checkpoint-every 1000 --engine sync --peers 2",
                relay.with("--out", uri)),
        (out, disturbed) -> {
          assertThat(runIn(out))
              .isIn(
                  disturbed.status() == 0
                      ? List.of(runIn(fresh))
                      : List.of(runIn(old), runIn(fresh)));
          Outcome resumed = Outcome.of("resume --end 60 --engine sequential", out);
          if (disturbed.err().contains("Checkpoints are left out") && resumed.status() != 0) {
            resumed.wasRefusedWith("no sound checkpoint");
          } else {
            resumed.succeeded();
            assertThat(runIn(out)).isIn(runIn(oldExtended), runIn(freshExtended));
          }
        });
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void ofAResume(boolean lasting) throws IOException {
    Path old = stored("old", "run --engine sync --peers 2 --checkpoint-every 1000");
    Path extended = stored("extended", "run --engine sequential --end 60");

    failEachCall(
        old,
        lasting,
        uri -> Outcome.of("resume --end 60 --engine sync --peers 1", uri),
        (out, disturbed) -> {
          assertThat(runIn(out))
              .isIn(
                  disturbed.status() == 0
                      ? List.of(runIn(extended))
                      : List.of(runIn(old), runIn(extended)));
          Outcome.of("resume --end 60 --engine sequential", out).succeeded();
          assertThat(runIn(out)).isEqualTo(runIn(extended));
        });
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void ofASweepThatOverwrites(boolean lasting) throws IOException {
    Path old = stored("old", SWEEP + " --seed 1");
    Path fresh = stored("new", SWEEP + " --seed 2");

    failEachCall(
        old,
        lasting,
        uri -> Outcome.of(SWEEP + " --seed 2 --overwrite", relay.with("--out", uri)),
        (out, disturbed) -> {
          assertThat(sweepIn(out))
              .isIn(
                  disturbed.status() == 0
                      ? List.of(sweepIn(fresh))
                      : List.of(sweepIn(old), sweepIn(fresh)));
          Outcome resumed = Outcome.of("resume", out);
          if (resumed.status() == 0) {
            assertThat(sweepIn(out)).isEqualTo(sweepIn(fresh));
          } else {
            resumed.wasRefusedWith("cannot be resumed once it is complete");
          }
        });
  }

  private void failEachCall(
      Path before, boolean lasting, Function<String, Outcome> command, Check check)
      throws IOException {
    long failed = 0;
    for (long call = 0; ; call++) {
      long first = call;
      Path out = Trees.copy(before, folder.resolve("call " + call));
      Faults faults = (number, any) -> lasting ? number >= first : number == first;
      Outcome disturbed =
          FaultyFileSystem.during(faults, () -> command.apply(FaultyFileSystem.uriOf(out)));
      if (FaultyFileSystem.calls() <= call) {
        disturbed.succeeded();
        break;
      }
      failed += disturbed.status() == 0 ? 0 : 1;
      assertThat(disturbed.err()).as("call %s", call).doesNotContain("Exception");
      if (lasting) {
        // Any command that opens the folder finishes the renames that a crash has cut short.
        FolderClaim.settle(Storage.folder(out.toString()));
      }
      assertThatCode(() -> check.of(out, disturbed))
          .as("call %s: %s", call, disturbed.err())
          .doesNotThrowAnyException();
    }
    assertThat(failed).isGreaterThan(20);
  }

  private Path stored(String name, String command) {
    Outcome.of(command, relay.with("--out", folder.resolve(name))).succeeded();
    return folder.resolve(name);
  }

  private static List<Object> runIn(Path out) throws IOException {
    JsonNode run = new ObjectMapper().readTree(out.resolve("run.json").toFile());
    return List.of(
        Trees.resultIn(out).get("digest"),
        run.get("seed"),
        run.get("end"),
        Files.readString(out.resolve("output/passes.csv")));
  }

  private static List<Object> sweepIn(Path out) throws IOException {
    JsonNode result = Trees.resultIn(out);
    assertThat(out.resolve("report.html")).content().contains("seed " + result.get("seed"));
    return List.of(result.get("sweep"), Files.readString(out.resolve("estimate.csv")));
  }
}
