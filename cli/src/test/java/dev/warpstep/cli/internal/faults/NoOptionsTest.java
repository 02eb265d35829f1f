package dev.warpstep.cli.internal.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assumptions.assumeThat;

import com.google.common.collect.Iterables;
import com.google.common.io.MoreFiles;
import dev.warpstep.cli.internal.Client;
import dev.warpstep.cli.internal.Outcome;
import dev.warpstep.internal.files.filesystem.Storage;
import dev.warpstep.internal.files.result.EarlierFiles;
import dev.warpstep.internal.run.peer.CheckpointSchedule;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Work is safe when the command is given no option for that. */
@Tag("slow")
class NoOptionsTest {
  private static final String SOON =
      "export JAVA_TOOL_OPTIONS=-D" + CheckpointSchedule.PROPERTY + "=1; ";
  private static final String ADVICE = "go on with: warpstep resume ";

  @TempDir static Path home;
  private static Relay relay;

  @TempDir Path folder;

  @BeforeAll
  static void compile() throws IOException {
    relay = new Relay(home);
  }

  @ParameterizedTest
  @CsvSource({"run --end 5000, /digest", "estimate --replications 60, /metrics"})
  void killedWorkHasSaidWhereItGoesOnFrom(String command, String answer) throws Exception {
    Path brake = Files.createFile(folder.resolve("brake"));
    try (Client client =
        Client.start(folder, SOON + "warpstep " + command, relay.with("-p", "brake=" + brake))) {
      client.runsUntilItSays(ADVICE + "warpstep-out/");
    }
    Files.delete(brake);

    assertThat(Outcome.of("resume --json", spare()).succeeded().json().at(answer))
        .isEqualTo(
            Outcome.of(command + " --json", relay.with("--out", folder.resolve("whole")))
                .succeeded()
                .json()
                .at(answer));
  }

  @Test
  void aHangUpWritesACheckpoint() throws Exception {
    assumeThat(new ProcessBuilder("sh", "-c", "kill -HUP $$").start().waitFor())
        .as("not under nohup")
        .isNotZero();
    try (Client client = Client.start(folder, "warpstep run phold --end 1e12")) {
      client.runsUntilItSays("GVT");
      assertThat(folder.resolve("warpstep-out")).doesNotExist();
      client.signal("HUP");

      assertThat(Client.resumeCommandOf(client.finish()))
          .endsWith(spare().getFileName().toString());
    }
    assertThat(EarlierFiles.holdProgress(Storage.folder(spare().toString()))).isTrue();
  }

  @Test
  void outputsAreStoredInANamedFolderAndAFullStdoutIsAFailure() throws Exception {
    assumeThat(Path.of("/dev/full")).exists();
    try (Client client =
        Client.start(
            folder, "exec >/dev/full; warpstep run --json --log 0 --series 10", relay.with())) {
      Outcome outcome = client.finish();

      assertThat(outcome.status()).isEqualTo(1);
      assertThat(outcome.err())
          .contains("Cannot write to standard output", "are in " + folder.relativize(spare()));
    }
    assertThat(Trees.contentOf(spare()))
        .containsKeys("output/passes.csv", "output/event-log.csv", "series.csv", "result.json");
  }

  private Path spare() throws IOException {
    return Iterables.getOnlyElement(MoreFiles.listFiles(folder.resolve("warpstep-out")));
  }
}
