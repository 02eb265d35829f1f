package dev.warpstep.analysis.internal.estimation.plan;

import com.google.common.collect.Comparators;
import com.google.common.util.concurrent.Uninterruptibles;
import dev.warpstep.InvalidInputException;
import dev.warpstep.analysis.EstimationGrid;
import dev.warpstep.analysis.internal.estimation.output.EstimatePage;
import dev.warpstep.analysis.internal.estimation.output.GridJson;
import dev.warpstep.analysis.internal.estimation.output.GridTables;
import dev.warpstep.analysis.internal.report.page.Figures;
import dev.warpstep.internal.files.filesystem.Folder;
import dev.warpstep.internal.files.filesystem.WriteException;
import dev.warpstep.internal.files.result.Destination;
import dev.warpstep.internal.files.result.EarlierFiles;
import dev.warpstep.internal.files.result.Json;
import dev.warpstep.internal.files.result.Renames;
import dev.warpstep.internal.files.result.ResultKind;
import dev.warpstep.internal.files.result.RunFolder;
import dev.warpstep.internal.files.result.TextFiles;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CountDownLatch;

/**
 * A claimed folder for an estimate's result.json, tables and report.html. Until the estimate is
 * complete it also holds the journal of finished work, which a thread keeps up to date.
 */
final class EstimateFolder implements AutoCloseable {
  private static final Duration SHORTEST_PAUSE = Duration.ofSeconds(1);

  /** A crash costs at most this part of the time so far, and a long estimate has few files. */
  private static final int PAUSES_PER_TIME_SO_FAR = 100;

  private final Destination destination;
  private final EstimateRun run;
  private final Folder journalFolder;
  private final CountDownLatch ended = new CountDownLatch(1);
  private final Thread saver = new Thread(this::saveUntilEnded, "warpstep-journal");

  private EstimateFolder(Destination destination, EstimateRun run, boolean resumes) {
    this.destination = destination;
    this.run = run;
    journalFolder = destination.work().folder(EarlierFiles.ESTIMATE_JOURNAL);
    try {
      EarlierFiles.requireRoomFor(tablesOf(run.request()), destination.folder());
      if (resumes) {
        StoredRequest.in(destination.work()).ifPresent(run::requireCodeOf);
        run.journal().load(journalFolder, run.warnings());
      }
      run.request().writeIn(destination.work());
    } catch (IOException | InvalidInputException e) {
      destination.close();
      throw new InvalidInputException(String.valueOf(e.getMessage()).replaceFirst("\\.?$", "."), e);
    }
    saver.setDaemon(true);
    saver.start();
  }

  private static List<String> tablesOf(StoredRequest request) {
    return GridTables.namesFor(
        request.plan().method(), request.plan().grid().parameters(), request.settings().run());
  }

  /** Refuses a folder that cannot take the files. Call it before long work. */
  static EstimateFolder claim(Folder folder, boolean overwrite, EstimateRun run) {
    return new EstimateFolder(
        Destination.claim(folder, ResultKind.ESTIMATE, overwrite), run, false);
  }

  /** Claims the folder of an unfinished estimate, and gives the run the work that it holds. */
  static EstimateFolder reclaim(Folder folder, EstimateRun run) {
    return new EstimateFolder(Destination.reclaim(folder), run, true);
  }

  /** Returns the folder that the user named. */
  Folder given() {
    return destination.folder();
  }

  /** Returns where the files are. */
  Folder folder() {
    return destination.work();
  }

  /** Returns whether there is finished work to go on from. */
  boolean canBeResumed() throws IOException {
    return EarlierFiles.holdProgress(folder());
  }

  /** Writes the files. Only a complete estimate replaces earlier ones. */
  void write(EstimationGrid grid) throws IOException {
    stopSaver();
    destination.requireHeld();
    boolean complete = grid.shortfall().isEmpty();
    try {
      run.journal().saveIn(journalFolder);
    } catch (IOException e) {
      // A complete estimate needs its journal only if the rest cannot be stored either.
      if (!complete) {
        throw e;
      }
    }
    if (!grid.points().isEmpty()) {
      folder().delete(Renames.DRAFT);
      Folder draft = folder().folder(Renames.DRAFT);
      TextFiles.replace(draft, RunFolder.RESULT, Json.text(GridJson.of(grid)) + "\n");
      new GridTables(grid).writeIn(draft);
      new EstimatePage(grid, run.request().plan().request().metrics()).toPage().writeDraft(draft);
      Renames.install(folder(), Renames.DRAFT, List.of());
    }
    if (complete) {
      destination.publish();
      // It goes last and in one step, so that a resume can go on from a crash at any point before.
      Renames.install(folder(), Renames.DRAFT, List.of(EarlierFiles.ESTIMATE_JOURNAL));
      warnOfUnusedAnswers();
    } else if (canBeResumed()) {
      destination.whereabouts().ifPresent(run.warnings());
    } else {
      folder().delete(EarlierFiles.ESTIMATE_JOURNAL);
    }
  }

  /**
   * Deletes the journal of an estimate that is complete and is not to be stored, and the folder.
   */
  void discard() throws IOException {
    stopSaver();
    folder().delete(EarlierFiles.ESTIMATE_JOURNAL);
    destination.close();
    given().deleteIfEmpty();
  }

  @Override
  public void close() {
    stopSaver();
    destination.close();
  }

  private void warnOfUnusedAnswers() {
    int unused = run.journal().unusedEarlierAnswers();
    if (unused > 0) {
      run.warnings()
          .accept(
              "The model or a setting has changed, so "
                  + Figures.count(unused, "stored replication")
                  + " could not be used.");
    }
  }

  private void stopSaver() {
    ended.countDown();
    Uninterruptibles.joinUninterruptibly(saver);
  }

  private void saveUntilEnded() {
    long began = System.nanoTime();
    boolean warned = false;
    Duration pause = SHORTEST_PAUSE;
    while (!Uninterruptibles.awaitUninterruptibly(ended, pause)) {
      try {
        if (run.journal().saveIn(journalFolder)) {
          run.meter().markResumable();
        }
      } catch (IOException e) {
        if (!warned) {
          run.warnings()
              .accept(
                  WriteException.sentence(journalFolder, e)
                      + " The estimate goes on, and will try again.");
        }
        warned = true;
      }
      pause =
          Comparators.max(
              SHORTEST_PAUSE,
              Duration.ofNanos(System.nanoTime() - began).dividedBy(PAUSES_PER_TIME_SO_FAR));
    }
  }
}
