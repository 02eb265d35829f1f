package dev.warpstep.analysis.internal.estimation;

import dev.warpstep.InvalidInputException;
import dev.warpstep.internal.files.filesystem.Folder;
import dev.warpstep.internal.files.result.EarlierFiles;
import dev.warpstep.internal.files.result.Json;
import dev.warpstep.internal.files.result.RunFolder;
import dev.warpstep.internal.files.result.TextFiles;
import java.io.IOException;
import java.util.List;

/** A folder for an estimate's result.json, estimate.csv and report.html. */
public final class EstimateFolder {
  private final Folder folder;
  private final boolean overwrite;

  private EstimateFolder(Folder folder, boolean overwrite) {
    this.folder = folder;
    this.overwrite = overwrite;
  }

  /** Refuses a folder that cannot take the files. Call it before long work. */
  public static EstimateFolder claim(Folder folder, boolean overwrite) {
    try {
      if (!overwrite) {
        EarlierFiles.in(folder).requireNone();
      }
      TextFiles.requireWritable(folder);
    } catch (IOException e) {
      throw new InvalidInputException(TextFiles.cannotWrite(folder, e), e);
    }
    return new EstimateFolder(folder, overwrite);
  }

  /**
   * Writes the files, and only now deletes those that they replace. A sweep's report charts the
   * given metrics, or else the first few.
   */
  public void write(EstimateSet estimates, List<String> charted) throws IOException {
    EarlierFiles.in(folder).clear(overwrite);
    TextFiles.replace(folder, RunFolder.RESULT, Json.text(estimates.toJson()) + "\n");
    TextFiles.replace(folder, EarlierFiles.ESTIMATE_TABLE, estimates.toCsv().toString());
    new EstimatePage(estimates, charted).toPage().write(folder, overwrite);
  }
}
