package dev.warpstep.internal.files.result;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.warpstep.internal.base.text.Labels;
import dev.warpstep.internal.base.text.Versions;
import dev.warpstep.internal.files.filesystem.Folder;
import java.io.IOException;

/** What a result.json is the result of, as its field "kind" tells. */
public enum ResultKind {
  RUN,
  ESTIMATE;

  private static final String FIELD = "kind";

  /** Starts a result of this kind. */
  public ObjectNode newDocument() {
    return Json.object().put(Versions.FIELD, RunJson.FORMAT_VERSION).put(FIELD, Labels.of(this));
  }

  /** Returns whether a folder is an estimate's. It reads nothing in a run's, which has run.json. */
  public static boolean isEstimateIn(Folder folder) throws IOException {
    return !folder.contains(RunFolder.RUN)
        && (folder.contains(EarlierFiles.ESTIMATE_JOURNAL)
            || (folder.contains(RunFolder.RESULT) && in(folder) == ESTIMATE));
  }

  static ResultKind in(Folder folder) {
    return Fields.read(
        folder,
        RunFolder.RESULT,
        fields -> {
          fields.requireVersion(RunJson.FORMAT_VERSION);
          return fields.label(FIELD, ResultKind.class);
        });
  }
}
