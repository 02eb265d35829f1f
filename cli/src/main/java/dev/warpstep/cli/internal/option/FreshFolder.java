package dev.warpstep.cli.internal.option;

import dev.warpstep.InvalidInputException;
import dev.warpstep.internal.files.filesystem.Folder;
import java.io.IOException;
import java.nio.file.Path;

/**
 * A new folder for a command that was given none. If it ends up empty it is removed, and so is its
 * parent.
 */
public record FreshFolder(Folder parent, String name) implements AutoCloseable {
  public static final String PARENT = "warpstep-out";

  /** Creates the first of PREFIX-1, PREFIX-2 and so on that is free, even if others are trying. */
  public static FreshFolder create(Folder parent, String prefix) {
    try {
      int number = 1;
      while (!parent.createFolder(prefix + "-" + number)) {
        number++;
      }
      return new FreshFolder(parent, prefix + "-" + number);
    } catch (IOException e) {
      throw new InvalidInputException(
          "Cannot create a folder in '" + parent + "'; name one with --out.", e);
    }
  }

  /** Returns an unused location for a folder that is made only if it is needed. */
  public static String spareName(String prefix) {
    return Path.of(
            PARENT,
            prefix
                + "-"
                + Long.toString(System.currentTimeMillis(), Character.MAX_RADIX)
                + "-"
                + ProcessHandle.current().pid())
        .toString();
  }

  public Folder folder() {
    return parent.folder(name);
  }

  @Override
  public void close() throws IOException {
    folder().deleteIfEmpty();
    parent.deleteIfEmpty();
  }
}
