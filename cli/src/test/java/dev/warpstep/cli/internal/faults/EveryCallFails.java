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

/**
 * Makes each call to the file system fail in turn: once, as a passing fault does, and from then on,
 * which leaves the folder as a crash at that call would. Each command has a class, so that they can
 * run side by side.
 */
@Tag("slow")
abstract class EveryCallFails {
  @TempDir static Path home;
  static Relay relay;

  @TempDir Path folder;

  interface Check {
    void of(Path out, Outcome disturbed) throws IOException;
  }

  @BeforeAll
  static void compile() throws IOException {
    relay = new Relay(home);
  }

  void failEachCall(Path before, boolean lasting, Function<String, Outcome> command, Check check)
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

  Path stored(String name, String command) {
    Outcome.of(command, relay.with("--out", folder.resolve(name))).succeeded();
    return folder.resolve(name);
  }

  static List<Object> runIn(Path out) throws IOException {
    JsonNode run = new ObjectMapper().readTree(out.resolve("run.json").toFile());
    return List.of(
        Trees.resultIn(out).get("digest"),
        run.get("seed"),
        run.get("end"),
        Files.readString(out.resolve("output/passes.csv")));
  }
}
