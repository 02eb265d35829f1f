package dev.warpstep.internal.files.filesystem;

import java.io.IOException;
import java.io.InputStream;

/**
 * A stored file is missing or has the wrong content. Unlike a failure to read, this will not pass.
 */
public final class DamagedFileException extends IOException {
  private static final long serialVersionUID = 1;

  /** Takes a clause that names the file and its fault. */
  public DamagedFileException(String fault) {
    super(fault);
  }

  /** Opens a file that must exist. Hadoop also says "not found" of one that it may not read. */
  public static InputStream openRequired(Folder folder, String name) throws IOException {
    if (!folder.contains(name)) {
      throw new DamagedFileException(folder.folder(name) + " is missing");
    }
    return folder.open(name);
  }
}
