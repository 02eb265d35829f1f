package dev.warpstep.analysis.internal.papers;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.warpstep.InvalidInputException;
import dev.warpstep.analysis.internal.report.page.Page;
import dev.warpstep.internal.base.text.Versions;
import dev.warpstep.internal.files.filesystem.Folder;
import dev.warpstep.internal.files.result.Json;
import dev.warpstep.internal.files.result.RunFolder;
import dev.warpstep.internal.files.result.TextFiles;
import java.io.IOException;

/**
 * A study whose results lie in a folder: report.html, NAME.json and a NAME-TABLE.csv per table.
 *
 * @param reproduction what it found
 * @param document the content of NAME.json
 */
public record StoredStudy(Reproduction reproduction, ObjectNode document) {
  /**
   * Runs the study and stores its results.
   *
   * @throws InvalidInputException before the long work, if the folder cannot be written or holds
   *     results that may not be overwritten
   */
  public static StoredStudy run(
      Study study, ExperimentRunner runner, Folder out, boolean overwrite) {
    try {
      requireRoom(study.name(), out, overwrite);
      Reproduction found = study.run(runner);
      ObjectNode document = Json.object().put(Versions.FIELD, Reproduction.VERSION);
      document.put("study", study.name()).put("full", runner.full()).put("seed", runner.seed());
      for (DataTable table : found.tables()) {
        document.putArray(table.name()).addAll(table.rows());
        TextFiles.replace(out, study.name() + "-" + table.name() + ".csv", table.toCsv());
      }
      TextFiles.replace(out, study.name() + ".json", Json.text(document) + "\n");
      found.page().write(out, overwrite);
      return new StoredStudy(found, document);
    } catch (IOException e) {
      throw new InvalidInputException(TextFiles.cannotWrite(out, e), e);
    }
  }

  private static void requireRoom(String name, Folder out, boolean overwrite) throws IOException {
    Page.requireRoom(out, overwrite);
    for (String file : out.list()) {
      if (!overwrite && file.matches(name + "(\\.json|-.*\\.csv)")) {
        throw RunFolder.taken(out, file);
      }
    }
    TextFiles.requireWritable(out);
  }
}
