package dev.warpstep.internal.files.result;

import dev.warpstep.InvalidInputException;
import dev.warpstep.internal.base.text.Versions;
import dev.warpstep.internal.files.filesystem.CsvLine;
import dev.warpstep.internal.files.filesystem.Folder;
import dev.warpstep.internal.files.trace.Trace;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;

/** What an earlier run, estimate or report has left in a folder that is wanted for a new one. */
public final class EarlierFiles {
  /** The name of an estimate's table. */
  public static final String ESTIMATE_TABLE = "estimate.csv";

  /** The name of an estimate's table of replications. */
  public static final String REPLICATIONS = "replications.csv";

  /** The name of a sweep's table of differences. */
  public static final String DIFFERENCES = "differences.csv";

  /** The name of the folder in which an unfinished estimate keeps its replications. */
  public static final String ESTIMATE_JOURNAL = "estimate-journal";

  /** The name of the file in it that says what is estimated. */
  public static final String ESTIMATE_REQUEST = "request.json";

  private static final List<String> ENTRIES =
      List.of(RunFolder.REPORT, ESTIMATE_TABLE, ESTIMATE_JOURNAL, RunFolder.RESULT);

  /** Other programs use these names too, so they count only beside Warpstep's run.json. */
  private static final List<String> SUBFOLDERS =
      List.of(
          Trace.FOLDER,
          RunFolder.OUTPUT,
          RunFolder.OUTPUT_PARTS,
          RunFolder.CHECKPOINTS,
          RunFolder.EARLIER,
          RunFolder.NEXT_LEG);

  /** Users have tables of these names too, so they count only if they begin as Warpstep's do. */
  private static final List<String> TABLES = List.of(SeriesFile.NAME, REPLICATIONS, DIFFERENCES);

  private final Folder folder;
  private final List<String> entries;
  private final List<String> own = new ArrayList<>(ENTRIES);

  EarlierFiles(Folder folder) throws IOException {
    this.folder = folder;
    entries = folder.list();
    if (RunFolder.isOneIn(folder)) {
      own.addAll(SUBFOLDERS);
      own.add(RunFolder.RUN);
    }
    own.retainAll(entries);
    for (String table : TABLES) {
      if (entries.contains(table) && isOwnTable(folder, table)) {
        own.add(table);
      }
    }
    entries.stream().filter(Destination::isReplacement).forEach(own::add);
  }

  /**
   * Refuses a folder that has another program's file under the name of a table that is to be
   * written.
   */
  public static void requireRoomFor(List<String> tables, Folder folder) throws IOException {
    for (String table : tables) {
      if (folder.contains(table) && !isOwnTable(folder, table)) {
        throw new InvalidInputException(
            folder + " holds '" + table + "', which is not Warpstep's; choose another folder.");
      }
    }
  }

  private static boolean isOwnTable(Folder folder, String table) throws IOException {
    try (InputStream in = folder.open(table)) {
      return CsvLine.decode(in.readNBytes(64)).contains(Versions.FIELD);
    }
  }

  /** Returns whether a folder has a checkpoint or replications from which work can go on. */
  public static boolean holdProgress(Folder folder) throws IOException {
    Folder checkpoints = folder.folder(RunFolder.CHECKPOINTS);
    for (String name : checkpoints.list()) {
      if (checkpoints.contains(name + "/" + RunFolder.CHECKPOINT_SEAL)) {
        return true;
      }
    }
    return folder.folder(ESTIMATE_JOURNAL).list().stream()
        .anyMatch(name -> !name.startsWith(ESTIMATE_REQUEST) && !name.endsWith("~draft"));
  }

  List<String> names() {
    return List.copyOf(own);
  }

  /** Refuses the folder if anything is left in it. */
  void requireNone() {
    if (own.equals(List.of(RunFolder.REPORT))) {
      throw RunFolder.taken(folder, "a report");
    }
    if (!own.isEmpty()) {
      boolean estimate = own.contains(ESTIMATE_TABLE) || own.contains(ESTIMATE_JOURNAL);
      throw RunFolder.taken(folder, estimate ? "an estimate" : "a run");
    }
  }

  /** Refuses a folder in which a run would write over another program's files. */
  void refuseForeignFiles(boolean overwrite) {
    for (String name : SUBFOLDERS) {
      if (entries.contains(name) && !own.contains(name)) {
        throw new InvalidInputException(
            folder + " holds '" + name + "', which is not from a run; choose another folder.");
      }
    }
    if (!overwrite && entries.contains(RunFolder.RUN)) {
      throw RunFolder.taken(folder, "a run");
    }
  }
}
