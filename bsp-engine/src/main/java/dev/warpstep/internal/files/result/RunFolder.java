package dev.warpstep.internal.files.result;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.warpstep.InvalidInputException;
import dev.warpstep.Result;
import dev.warpstep.RunDescription;
import dev.warpstep.SimulationException;
import dev.warpstep.internal.files.filesystem.Folder;
import dev.warpstep.internal.files.trace.Trace;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Instant;
import java.util.List;

/** The folder of a run under way. Whoever creates its run.json owns it. */
public final class RunFolder {
  /** The name of the report, in a run's folder or in one that holds several runs. */
  public static final String REPORT = "report.html";

  /** The name of the folder of the model's own records. */
  public static final String OUTPUT = "output";

  /** The name of the folder of those records before they are merged. */
  public static final String OUTPUT_PARTS = "output-parts";

  /** The name of the folder of checkpoints. */
  public static final String CHECKPOINTS = "checkpoints";

  /** The name of the file that holds the result. */
  public static final String RESULT = "result.json";

  /** The name of the file that says what was run. */
  public static final String RUN = "run.json";

  static final String EARLIER = "earlier-legs";

  private final Folder folder;

  /** The text of run.json. Its start time tells this run from another with the same settings. */
  private final String claim;

  private RunFolder(Folder folder, RunDescription run) {
    this.folder = folder;
    claim = Json.text(RunJson.toTree(run).put("started", Instant.now().toString())) + "\n";
  }

  /**
   * Claims a folder for a run by writing run.json.
   *
   * @param overwrite whether to delete the files of an earlier run or estimate; other files always
   *     stay
   * @throws InvalidInputException if the folder is taken or cannot be written
   */
  public static RunFolder create(Folder folder, RunDescription run, boolean overwrite) {
    RunFolder created = new RunFolder(folder, run);
    try {
      makeRoom(folder, overwrite);
      created.claim();
    } catch (IOException e) {
      throw new InvalidInputException(TextFiles.cannotWrite(folder, e), e);
    }
    return created;
  }

  /** Claims a folder for a run that goes on in it, and sets the last leg's files aside. */
  public static RunFolder reopen(Folder folder, RunDescription run) {
    RunFolder reopened = new RunFolder(folder, run);
    try {
      if (folder.contains(RUN)) {
        String aside = EARLIER + "/" + (folder.folder(EARLIER).list().size() + 1) + "/";
        TextFiles.create(folder, aside + RUN, TextFiles.read(folder, RUN));
        for (String name : List.of(REPORT, RESULT, Trace.FOLDER)) {
          if (folder.contains(name)) {
            folder.rename(name, aside + name);
          }
        }
      }
      TextFiles.replace(folder, RUN, reopened.claim);
    } catch (IOException e) {
      throw new InvalidInputException(TextFiles.cannotWrite(folder, e), e);
    }
    return reopened;
  }

  /** Returns the refusal to replace something, such as "a report", unasked. */
  public static InvalidInputException taken(Folder folder, String content) {
    return new InvalidInputException(
        folder
            + " already holds "
            + content
            + "; choose another folder, or replace it with --overwrite.");
  }

  /** Returns the folder. */
  public Folder folder() {
    return folder;
  }

  /** Writes result.json in one step, unless another run has taken over the folder. */
  public void writeResult(Result result) {
    try {
      if (!folder.contains(RUN) || !TextFiles.read(folder, RUN).equals(claim)) {
        throw new SimulationException(
            folder + " was overwritten or deleted during the run, so the result was not stored.");
      }
      TextFiles.replace(folder, RESULT, ResultJson.toJson(result) + "\n");
    } catch (IOException e) {
      throw new SimulationException(TextFiles.cannotWrite(folder, e), e);
    }
  }

  private static void makeRoom(Folder folder, boolean overwrite) throws IOException {
    EarlierFiles earlierFiles = EarlierFiles.in(folder);
    earlierFiles.refuseForeignSubfolders();
    earlierFiles.clear(overwrite);
    if (overwrite) {
      folder.delete(RUN);
    }
  }

  private void claim() throws IOException {
    OutputStream file;
    try {
      file = folder.create(RUN);
    } catch (IOException e) {
      if (folder.contains(RUN)) {
        throw taken(folder, "a run");
      }
      throw e;
    }
    try (file) {
      file.write(claim.getBytes(UTF_8));
    }
  }
}
