package dev.warpstep.analysis.internal.estimation;

import dev.warpstep.InvalidInputException;
import dev.warpstep.analysis.internal.report.page.Page;
import dev.warpstep.internal.storage.Folder;
import dev.warpstep.internal.store.Json;
import dev.warpstep.internal.store.RunFolder;
import dev.warpstep.internal.store.TextFiles;
import java.io.IOException;
import java.util.List;

/** A folder for estimate.json, estimate.csv and report.html. */
public final class EstimateFolder {
  private static final String JSON = "estimate.json";
  private static final String CSV = "estimate.csv";

  private final Folder folder;
  private final boolean overwrite;

  private EstimateFolder(Folder folder, boolean overwrite) {
    this.folder = folder;
    this.overwrite = overwrite;
  }

  /** Refuses a folder that cannot take the files. Call it before long work. */
  public static EstimateFolder claim(Folder folder, boolean overwrite) {
    Page.requireRoom(folder, overwrite);
    try {
      for (String file : List.of(JSON, CSV)) {
        if (!overwrite && folder.contains(file)) {
          throw RunFolder.taken(folder, file);
        }
      }
      String probe = JSON + ".part";
      TextFiles.replace(folder, probe, "");
      folder.delete(probe);
    } catch (IOException e) {
      throw new InvalidInputException("Cannot write to " + folder + ": " + e.getMessage() + ".", e);
    }
    return new EstimateFolder(folder, overwrite);
  }

  /** Writes the files. A sweep's report charts the given metrics, or else the first few. */
  public void write(EstimateSet estimates, List<String> charted) throws IOException {
    TextFiles.replace(folder, JSON, Json.text(estimates.toJson()) + "\n");
    TextFiles.replace(folder, CSV, estimates.toCsv().toString());
    new EstimatePage(estimates, charted).toPage().write(folder, overwrite);
  }
}
