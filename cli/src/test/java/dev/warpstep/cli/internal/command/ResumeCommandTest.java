package dev.warpstep.cli.internal.command;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.collect.Iterables;
import com.google.common.io.MoreFiles;
import dev.warpstep.cli.internal.CheckpointWatch;
import dev.warpstep.cli.internal.Client;
import dev.warpstep.cli.internal.Depots;
import dev.warpstep.cli.internal.Depots.Answer;
import dev.warpstep.cli.internal.Outcome;
import dev.warpstep.internal.files.checkpoint.Checkpoints;
import dev.warpstep.internal.files.filesystem.Storage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Local runs that are stopped as users and machines stop them. */
@Tag("slow")
class ResumeCommandTest {
  private static Depots depots;

  @TempDir Path folder;

  @BeforeAll
  static void buildModel(@TempDir Path home) throws IOException {
    depots = new Depots(home);
  }

  @AfterEach
  void release() throws IOException {
    depots.release();
  }

  @Test
  void ctrlCPrintsACommandThatFinishesTheRun() throws Exception {
    interruptAndResume("--peers", 2, "--out", "Ann's first run");

    assertThat(Answer.in(folder.resolve("Ann's first run"))).isEqualTo(depots.undisturbed());
  }

  @Test
  void ctrlCSavesARunThatHasNoOutputFolder() throws Exception {
    interruptAndResume("--engine", "sequential");

    Path stored = Iterables.getOnlyElement(MoreFiles.listFiles(folder.resolve("warpstep-out")));
    assertThat(Answer.in(stored)).isEqualTo(depots.undisturbed());
  }

  @Test
  void aFinishedRunLeavesNoSpareFolder() throws Exception {
    try (Client client =
        Client.start(folder, "warpstep run phold -p lps=4 --end 20 --checkpoint-every 0")) {
      client.finish().succeeded();
    }

    assertThat(folder.resolve("warpstep-out")).doesNotExist();
  }

  @Test
  void aKillDuringACheckpointLosesAndDoublesNothing() throws Exception {
    Path out = folder.resolve("run");
    CheckpointWatch checkpoints = new CheckpointWatch(out);
    depots.brake();
    try (Client client =
        Client.start(
            folder, "warpstep run --peers 2 --checkpoint-every 0.2", depots.with("--out", out))) {
      // Frozen for the second look, so that the kill cannot come too late.
      do {
        client.signal("CONT");
        client.runsUntil(checkpoints::isWritingAnother);
        client.signal("STOP");
      } while (!checkpoints.isWritingAnother());
    }
    depots.release();

    Outcome.of("resume --engine sync --peers 3", out).succeeded();

    assertThat(Answer.in(out)).isEqualTo(depots.undisturbed());
  }

  @Test
  void aChangedParameterFileOrJarIsRefusedByName() throws IOException {
    Path out = folder.resolve("run");
    Path otherRoads = Files.writeString(folder.resolve("roads"), "1\n".repeat(8));
    Outcome.of("run --end 10 --checkpoint-every 60", depots.with("--out", out)).succeeded();
    String resume = "resume --end 20";

    Outcome.of(resume + " -p failAt=99", out).wasRefusedWith("the parameter 'failAt' was");
    Outcome.of(resume + " -p", "roads=" + otherRoads, out)
        .wasRefusedWith("the file of the parameter 'roads'");
    Outcome.of(resume + " --jar", depots.jarWithLeastDelay("2"), out)
        .wasRefusedWith("the model's code");
    Outcome.of(resume, out).succeeded();
  }

  @Test
  void theEventLogAndThePeriodOfCheckpointsCarryOver() throws IOException {
    Path whole = folder.resolve("whole");
    Path out = folder.resolve("run");
    String run = "run closed-network -p lps=4 --log 1,2 --log-from 5 --end ";
    Outcome.of(run + "20 --out", whole).succeeded();
    Outcome.of(run + "10 --checkpoint-every 77 --out", out).succeeded();

    Outcome.of("resume --end 20", out).succeeded();

    assertThat(out.resolve("output/event-log.csv"))
        .hasSameBinaryContentAs(whole.resolve("output/event-log.csv"));
    assertThat(new Checkpoints(Storage.folder(out.toString())).requireManifest().period())
        .isEqualTo(77);
  }

  @Test
  void theWallTimeInAllIncludesTheEarlierLegs() throws IOException {
    Path out = folder.resolve("run");
    depots.brake();
    Outcome.of("run --engine sequential --end 20 --checkpoint-every 60", depots.with("--out", out))
        .succeeded();

    JsonNode seconds = Outcome.of("resume --json", out).succeeded().json().get("seconds");

    assertThat(seconds.get("total").asDouble()).isGreaterThan(seconds.get("simulation").asDouble());
  }

  private void interruptAndResume(Object... options) throws Exception {
    String command;
    depots.brake();
    try (Client client = Client.start(folder, "warpstep run", depots.with(options))) {
      client.runsUntilItSays("GVT");
      client.pressCtrlC();
      command = Client.resumeCommandOf(client.finish());
    }
    depots.release();
    try (Client client = Client.start(folder, command, "--json")) {
      client.finish().succeeded();
    }
  }
}
