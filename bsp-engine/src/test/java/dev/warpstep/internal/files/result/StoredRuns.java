package dev.warpstep.internal.files.result;

import dev.warpstep.Result;
import dev.warpstep.RunDescription;
import dev.warpstep.internal.files.filesystem.Folder;
import java.io.IOException;

/** Folders of runs that were never run. */
public final class StoredRuns {
  private StoredRuns() {}

  /** Leaves a folder as a run does that fails at once. */
  public static void begin(Folder folder, RunDescription run, boolean overwrite)
      throws IOException {
    try (Destination claimed = Destination.claim(folder, ResultKind.RUN, overwrite)) {
      new RunFolder(claimed).beginLeg(run);
    }
  }

  /** Leaves a folder as a sequential run does. */
  public static void store(Folder folder, Result result, boolean overwrite) throws IOException {
    try (Destination claimed = Destination.claim(folder, ResultKind.RUN, overwrite)) {
      RunFolder run = new RunFolder(claimed);
      run.beginLeg(result.run());
      run.writeResult(result);
    }
  }
}
