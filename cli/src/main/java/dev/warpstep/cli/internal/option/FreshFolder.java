package dev.warpstep.cli.internal.option;

import dev.warpstep.InvalidInputException;
import dev.warpstep.internal.files.filesystem.Folder;
import java.io.IOException;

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

  public Folder folder() {
    return parent.folder(name);
  }

  @Override
  public void close() throws IOException {
    folder().deleteIfEmpty();
    parent.deleteIfEmpty();
  }
}
