package dev.warpstep.internal.files.result;

import dev.warpstep.InvalidInputException;
import dev.warpstep.internal.base.text.Versions;
import dev.warpstep.internal.files.filesystem.Folder;
import dev.warpstep.internal.files.trace.Trace;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** What an earlier run, estimate or report has left in a folder that is wanted for a new one. */
public final class EarlierFiles {
  /** The name of an estimate's table. */
  public static final String ESTIMATE_TABLE = "estimate.csv";

  private static final List<String> FILES =
      List.of(RunFolder.REPORT, ESTIMATE_TABLE, RunFolder.RESULT);

  /** Other programs use these names too, so they count only beside Warpstep's run.json. */
  private static final List<String> SUBFOLDERS =
      List.of(
          Trace.FOLDER,
          RunFolder.OUTPUT,
          RunFolder.OUTPUT_PARTS,
          RunFolder.CHECKPOINTS,
          RunFolder.EARLIER);

  private final Folder folder;
  private final List<String> entries;

  /** In the order of deletion: run.json marks the subfolders as Warpstep's, so it goes last. */
  private final List<String> own = new ArrayList<>(FILES);

  private EarlierFiles(Folder folder) throws IOException {
    this.folder = folder;
    entries = folder.list();
    if (entries.contains(RunFolder.RUN)
        && TextFiles.read(folder, RunFolder.RUN).contains('"' + Versions.FIELD + '"')) {
      own.addAll(SUBFOLDERS);
      own.add(RunFolder.RUN);
    }
    own.retainAll(entries);
  }

  /** Looks into a folder, which need not exist. */
  public static EarlierFiles in(Folder folder) throws IOException {
    return new EarlierFiles(folder);
  }

  /** Refuses the folder if anything is left in it. */
  public void requireNone() {
    if (own.equals(List.of(RunFolder.REPORT))) {
      throw RunFolder.taken(folder, "a report");
    }
    if (!own.isEmpty()) {
      throw RunFolder.taken(folder, own.contains(ESTIMATE_TABLE) ? "an estimate" : "a run");
    }
  }

  /** Deletes what is left if it may be overwritten, and else refuses the folder for it. */
  public void clear(boolean overwrite) throws IOException {
    if (!overwrite) {
      requireNone();
    }
    for (String name : own) {
      folder.delete(name);
    }
  }

  /** Refuses a folder in which a run would write into another program's subfolder. */
  void refuseForeignSubfolders() {
    for (String name : SUBFOLDERS) {
      if (entries.contains(name) && !own.contains(name)) {
        throw new InvalidInputException(
            folder + " holds '" + name + "', which is not from a run; choose another folder.");
      }
    }
  }
}
