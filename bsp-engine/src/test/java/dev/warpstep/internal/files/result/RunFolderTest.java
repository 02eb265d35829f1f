package dev.warpstep.internal.files.result;

import static dev.warpstep.internal.files.result.Samples.RESULT;
import static dev.warpstep.internal.files.result.Samples.RUN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.warpstep.Engine;
import dev.warpstep.InvalidInputException;
import dev.warpstep.internal.files.filesystem.Folder;
import dev.warpstep.internal.files.filesystem.Storage;
import dev.warpstep.internal.files.trace.Trace;
import dev.warpstep.internal.files.trace.TraceWriter;
import dev.warpstep.internal.kernel.superstep.SuperstepCounts;
import dev.warpstep.internal.kernel.superstep.SuperstepSink;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RunFolderTest {
  @TempDir Path path;
  private Folder folder;

  @BeforeEach
  void findFolder() {
    folder = Storage.folder(path.toString());
  }

  @Test
  void aRunCanBeFoundFromItsStartAndGainsItsResult() throws IOException {
    try (Destination claimed = Destination.claim(folder, ResultKind.RUN, false)) {
      RunFolder run = new RunFolder(claimed);
      Folder leg = run.beginLeg(RUN);
      assertThat(StoredRun.findIn(folder))
          .containsExactly(new StoredRun(folder, RUN, Optional.empty(), false));
      try (SuperstepSink trace = TraceWriter.create(leg, 1, 2)) {
        trace.accept(new SuperstepCounts());
      }
      run.writeResult(RESULT);
    }

    StoredRun stored = StoredRun.findIn(folder).get(0);
    assertThat(stored.result()).contains(RESULT);
    assertThat(stored.trace().gaps())
        .containsExactly(
            "The trace of peer 0 is missing.",
            "The trace of peer 1 holds fewer than 42 supersteps, which the run reached.");
    assertThat(path.toFile().list()).containsExactlyInAnyOrder("run.json", "result.json", "trace");
  }

  @Test
  void aSequentialRunLacksNoTrace() throws IOException {
    StoredRuns.begin(folder, Samples.run(Engine.SEQUENTIAL), false);

    assertThat(StoredRun.findIn(folder).get(0).trace()).isEqualTo(Trace.NONE);
  }

  @ParameterizedTest
  @ValueSource(strings = {"run.json", "result.json", "report.html"})
  void overwritesNothingUnasked(String file) throws IOException {
    Files.writeString(path.resolve(file), "earlier");

    assertThatThrownBy(() -> StoredRuns.begin(folder, RUN, false))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll(path.toString(), "--overwrite");
    assertThat(path.resolve(file)).hasContent("earlier");
    assertThat(folder.list()).containsExactly(file);
  }

  @Test
  void overwritingDeletesOnlyTheEarlierRun() throws IOException {
    StoredRuns.store(folder, RESULT, false);
    for (String file :
        List.of("report.html", "trace/peer-00009.csv", "output/a.csv", "notes.txt")) {
      folder.create(file).close();
    }

    StoredRuns.store(folder, RESULT, true);

    assertThat(folder.list()).containsExactly("notes.txt", "result.json", "run.json");
  }

  @Test
  void aReplacementThatDoesNotFinishLeavesTheFolderAsItWas() throws IOException {
    StoredRuns.store(folder, RESULT, false);

    StoredRuns.begin(folder, Samples.run(Engine.SYNC), true);

    assertThat(folder.list()).containsExactly("result.json", "run.json");
    assertThat(StoredRun.findIn(folder).get(0).result()).contains(RESULT);
  }

  @Test
  void overwritingSparesAnOutputFolderThatNoRunWrote() throws IOException {
    folder.create("output/thesis.pdf").close();

    assertThatThrownBy(() -> StoredRuns.begin(folder, RUN, true))
        .hasMessageContaining("'output', which is not from a run");
    assertThat(path.resolve("output/thesis.pdf")).exists();
  }

  @Test
  void overwritingSparesARunFileOfAnotherProgram() throws IOException {
    TextFiles.replace(folder, "run.json", "{\"script\": \"train.py\"}");
    folder.create("output/thesis.pdf").close();

    assertThatThrownBy(() -> StoredRuns.begin(folder, RUN, true))
        .hasMessageContaining("'output', which is not from a run");
    assertThat(path.resolve("output/thesis.pdf")).exists();
  }

  @Test
  void aFolderThatCannotBeWrittenIsRefusedAtOnce() throws IOException {
    Files.createFile(path.resolve("file"));

    assertThatThrownBy(() -> StoredRuns.begin(folder.folder("file").folder("run"), RUN, false))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageStartingWith("Cannot write to " + path.resolve("file/run"));
  }

  @Test
  void exactlyOneOfRacingRunsGetsTheFolder() throws Exception {
    int racers = 4;
    ExecutorService threads = Executors.newFixedThreadPool(racers);
    try {
      for (int race = 0; race < 50; race++) {
        Folder prize = folder.folder("race" + race);
        CyclicBarrier start = new CyclicBarrier(racers);
        Callable<Integer> racer =
            () -> {
              start.await();
              return wins(prize) ? 1 : 0;
            };
        int winners = 0;
        for (Future<Integer> outcome : threads.invokeAll(Collections.nCopies(racers, racer))) {
          winners += outcome.get();
        }
        assertThat(winners).isEqualTo(1);
      }
    } finally {
      threads.shutdown();
    }
  }

  @Test
  void aRunWhoseFolderWasTakenOverDoesNotPutItsResultBesideTheOthersTrace() throws IOException {
    try (Destination claimed = Destination.claim(folder, ResultKind.RUN, false)) {
      RunFolder first = new RunFolder(claimed);
      first.beginLeg(RUN);
      Files.delete(Path.of(URI.create(claimed.claim().fileUri())));
      StoredRuns.begin(folder, RUN, true);

      assertThatThrownBy(() -> first.writeResult(RESULT)).hasMessageContaining("taken over");
    }
    assertThat(path.resolve("result.json")).doesNotExist();
  }

  @Test
  void findsRunsInDirectSubfoldersOnly() throws IOException {
    StoredRuns.begin(folder.folder("b"), Samples.run(Engine.SYNC), false);
    StoredRuns.begin(folder.folder("a"), RUN, false);
    StoredRuns.begin(folder.folder("c").folder("deep"), RUN, false);
    folder.create("report.html").close();

    assertThat(StoredRun.findIn(folder))
        .map(run -> run.description().engine())
        .containsExactly(Engine.ASYNC, Engine.SYNC);
  }

  @ParameterizedTest
  @CsvSource({"absent, does not exist", "other, holds no run.json", "other/file, is a file"})
  void saysWhyALocationHoldsNoRun(String location, String fault) throws IOException {
    folder.create("other/file").close();

    assertThatThrownBy(() -> StoredRun.findIn(folder.folder(location)))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(fault);
  }

  private static boolean wins(Folder prize) throws IOException {
    try {
      StoredRuns.begin(prize, RUN, false);
      return true;
    } catch (InvalidInputException refusal) {
      assertThat(refusal).hasMessageFindingMatch("already holds a run|is being written by process");
      return false;
    }
  }
}
