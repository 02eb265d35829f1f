package dev.warpstep.internal.files.output;

import dev.warpstep.internal.files.filesystem.DamagedFileException;
import dev.warpstep.internal.files.filesystem.Folder;
import dev.warpstep.internal.files.result.RunFolder;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The rows that a run's peers wrote between two checkpoints. No row of one segment is later than a
 * row of the next, and only a segment that a checkpoint names outlives a crash.
 */
public record Segment(String name, int peers) {
  private static final Pattern PART_NAME = Pattern.compile("(.+)\\.\\d+\\.part");

  /**
   * Reads the segment's parts in full.
   *
   * @throws DamagedFileException if one is missing or damaged
   */
  public void verifyIn(Folder runFolder) throws IOException {
    Folder parts = folderIn(runFolder);
    List<String> outputs =
        parts.list().stream()
            .map(PART_NAME::matcher)
            .filter(Matcher::matches)
            .map(part -> part.group(1))
            .distinct()
            .toList();
    if (outputs.isEmpty()) {
      throw new DamagedFileException("its output rows in " + parts + " are missing");
    }
    for (String output : outputs) {
      for (int peer = 0; peer < peers; peer++) {
        String part = partName(output, peer);
        try (InputStream in = DamagedFileException.openRequired(parts, part)) {
          new PartReader(in, parts + "/" + part).verify();
        }
      }
    }
  }

  Folder folderIn(Folder runFolder) {
    return runFolder.folder(RunFolder.OUTPUT_PARTS).folder(name);
  }

  static String partName(String output, int peer) {
    return output + "." + peer + ".part";
  }
}
