package dev.warpstep.internal.files.result;

import dev.warpstep.InvalidInputException;
import dev.warpstep.Result;
import dev.warpstep.RunDescription;
import dev.warpstep.StopReason;
import dev.warpstep.internal.base.text.Versions;
import dev.warpstep.internal.files.filesystem.Folder;
import dev.warpstep.internal.files.trace.Trace;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/**
 * The folder of a run under way. A leg that goes on from a stored result writes in a subfolder, so
 * that the result stays whole until the next one is.
 */
public final class RunFolder {
  /** The name of the report, in a run's folder or in one that holds several runs. */
  public static final String REPORT = "report.html";

  /** The name of the folder of the model's own records. */
  public static final String OUTPUT = "output";

  /** The name of the folder of those records before they are merged. */
  public static final String OUTPUT_PARTS = "output-parts";

  /** The name of the folder of checkpoints. */
  public static final String CHECKPOINTS = "checkpoints";

  /** The name of the file whose presence publishes a checkpoint. */
  public static final String CHECKPOINT_SEAL = "checkpoint.crc32c";

  /** The name of the file that holds the result. */
  public static final String RESULT = "result.json";

  /** The name of the file that says what was run. */
  public static final String RUN = "run.json";

  static final String EARLIER = "earlier-legs";

  static final String NEXT_LEG = "next-leg";

  private final Destination destination;
  private final Folder folder;
  private boolean legIsApart;

  /** Takes a claimed folder. */
  public RunFolder(Destination destination) {
    this.destination = destination;
    folder = destination.work();
  }

  /** Returns the refusal to replace something, such as "a report", unasked. */
  public static InvalidInputException taken(Folder folder, String content) {
    return new InvalidInputException(
        folder
            + " already holds "
            + content
            + "; choose another folder, or replace it with --overwrite.");
  }

  /** Returns whether a folder has a run.json that is Warpstep's. */
  static boolean isOneIn(Folder folder) throws IOException {
    return folder.contains(RUN) && TextFiles.read(folder, RUN).contains('"' + Versions.FIELD + '"');
  }

  /** Writes a leg's run.json, and returns the folder for its trace and outputs. */
  public Folder beginLeg(RunDescription run) throws IOException {
    Renames.finishIn(folder);
    if (folder.contains(NEXT_LEG + "/" + RUN)) {
      setAsideUnfinishedLeg();
    }
    folder.delete(NEXT_LEG);
    legIsApart = isOneIn(folder);
    String description = Json.text(RunJson.toTree(run).put("started", Instant.now().toString()));
    TextFiles.replace(legFolder(), RUN, description + "\n");
    if (legIsApart && !folder.contains(RESULT)) {
      promoteLeg();
    }
    return legFolder();
  }

  /** Takes back a leg that was refused before it could begin. */
  public void withdrawLeg() throws IOException {
    if (legIsApart || !folder.contains(CHECKPOINTS)) {
      folder.delete(legIsApart ? NEXT_LEG : RUN);
    }
  }

  /** Stores the leg's result. If the run has come to its end, it now replaces any earlier one. */
  public void writeResult(Result result) throws IOException {
    destination.requireHeld();
    if (result.run().sampling().isPresent()) {
      SeriesFile.write(legFolder(), result.series());
    }
    TextFiles.replace(legFolder(), RESULT, ResultJson.toJson(result) + "\n");
    if (legIsApart) {
      promoteLeg();
    }
    if (result.stopReason() != StopReason.INTERRUPTED) {
      destination.publish();
    }
  }

  private Folder legFolder() {
    return legIsApart ? folder.folder(NEXT_LEG) : folder;
  }

  /** Moves the last leg's files to the earlier legs, and this one's into their place. */
  private void promoteLeg() throws IOException {
    Renames renames = new Renames(folder);
    String aside = EARLIER + "/" + freeLegNumber(1) + "/";
    for (String name : List.of(RESULT, REPORT, Trace.FOLDER, RUN)) {
      if (folder.contains(name)) {
        renames.add(name, aside + name);
      }
    }
    List<String> entries = new ArrayList<>(legFolder().list());
    // Users keep files of their own among the outputs.
    entries.remove(OUTPUT);
    legFolder().folder(OUTPUT).list().forEach(file -> entries.add(OUTPUT + "/" + file));
    renames.install(NEXT_LEG, entries, List.of());
    legIsApart = false;
  }

  /** The first free number is kept for the leg before it, whose files are still in place. */
  private void setAsideUnfinishedLeg() throws IOException {
    folder.folder(EARLIER).createIfAbsent();
    folder.delete(NEXT_LEG + "/" + OUTPUT);
    folder.rename(NEXT_LEG, EARLIER + "/" + freeLegNumber(freeLegNumber(1) + 1));
  }

  private int freeLegNumber(int least) throws IOException {
    List<String> taken = folder.folder(EARLIER).list();
    int number = least;
    while (taken.contains(Integer.toString(number))) {
      number++;
    }
    return number;
  }
}
