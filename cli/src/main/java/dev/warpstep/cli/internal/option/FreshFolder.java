package dev.warpstep.cli.internal.option;

import dev.warpstep.InvalidInputException;
import dev.warpstep.internal.files.filesystem.Folder;
import dev.warpstep.internal.files.result.RunFolder;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.stream.Stream;

/**
 * A new folder for a command that was given none. If it ends up empty it is removed, and so is its
 * parent.
 */
public record FreshFolder(Folder parent, String name) implements AutoCloseable {
  public static final String PARENT = "warpstep-out";

  /** What a command does with the location of a folder. */
  public interface Work {
    void at(String location) throws IOException;
  }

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

  /**
   * Works with an unused location for a folder that is made only if it is needed. It lies among the
   * temporary files if the current folder cannot be written.
   */
  public static void withSpare(String prefix, Work work) throws IOException {
    Path parent =
        Path.of(Files.isWritable(Path.of(".")) ? "" : System.getProperty("java.io.tmpdir"), PARENT);
    String name =
        prefix
            + "-"
            + Long.toString(System.currentTimeMillis(), Character.MAX_RADIX)
            + "-"
            + ProcessHandle.current().pid();
    try {
      work.at(parent.resolve(name).toString());
    } finally {
      // The system deletes a folder only if it is empty.
      Stream.of(parent.resolve(name), parent)
          .filter(folder -> Files.isDirectory(folder, LinkOption.NOFOLLOW_LINKS))
          .forEach(folder -> folder.toFile().delete());
    }
  }

  public Folder folder() {
    return parent.folder(name);
  }

  /** Returns whether a run has been stored here, or has begun to be. */
  public boolean holdsRun() {
    try {
      return folder().contains(RunFolder.RUN);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() throws IOException {
    folder().deleteIfEmpty();
    parent.deleteIfEmpty();
  }
}
