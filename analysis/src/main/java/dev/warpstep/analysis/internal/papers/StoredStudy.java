package dev.warpstep.analysis.internal.papers;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.warpstep.InvalidInputException;
import dev.warpstep.analysis.internal.report.page.Page;
import dev.warpstep.internal.base.text.Versions;
import dev.warpstep.internal.files.filesystem.Folder;
import dev.warpstep.internal.files.filesystem.WriteException;
import dev.warpstep.internal.files.result.FolderClaim;
import dev.warpstep.internal.files.result.Json;
import dev.warpstep.internal.files.result.Renames;
import dev.warpstep.internal.files.result.RunFolder;
import dev.warpstep.internal.files.result.TextFiles;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/**
 * A study whose results lie in a folder: report.html, NAME.json and a NAME-TABLE.csv per table.
 *
 * @param reproduction what it found
 * @param document the content of NAME.json
 * @param failure why the files are not there after all, if they are not
 */
public record StoredStudy(
    Reproduction reproduction, ObjectNode document, Optional<String> failure) {
  /**
   * Runs the study and stores its results.
   *
   * @throws InvalidInputException before the long work, if the folder cannot be written or holds
   *     results that may not be overwritten
   */
  public static StoredStudy run(
      Study study, ExperimentRunner runner, Folder out, boolean overwrite) {
    try (FolderClaim claim = FolderClaim.on(out)) {
      requireRoom(study.name(), out, overwrite);
      Reproduction found = study.run(runner);
      ObjectNode document = Json.object().put(Versions.FIELD, Reproduction.VERSION);
      document.put("study", study.name()).put("full", runner.full()).put("seed", runner.seed());
      document.set("conclusion", found.conclusionNode());
      found.tables().forEach(table -> document.putArray(table.name()).addAll(table.rows()));
      try {
        claim.requireHeld();
        out.delete(Renames.DRAFT);
        write(study.name(), found, document, out.folder(Renames.DRAFT));
        Renames.install(out, Renames.DRAFT, List.of());
        return new StoredStudy(found, document, Optional.empty());
      } catch (IOException e) {
        return new StoredStudy(found, document, Optional.of(WriteException.sentence(out, e)));
      }
    } catch (IOException e) {
      throw new InvalidInputException(WriteException.sentence(out, e), e);
    }
  }

  private static void write(String name, Reproduction found, ObjectNode document, Folder draft)
      throws IOException {
    for (DataTable table : found.tables()) {
      TextFiles.replace(draft, name + "-" + table.name() + ".csv", table.toCsv());
    }
    TextFiles.replace(draft, name + ".json", Json.text(document) + "\n");
    found.page().writeDraft(draft);
  }

  static void requireRoom(String name, Folder out, boolean overwrite) throws IOException {
    Page.requireRoom(out, overwrite);
    for (String file : out.list()) {
      if (!overwrite && file.matches(name + "(\\.json|-.*\\.csv)")) {
        throw RunFolder.taken(out, file);
      }
    }
  }
}
