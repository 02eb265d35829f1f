package dev.warpstep.cli.internal;

import dev.warpstep.InvalidInputException;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** A new, numbered folder for a command that was given none. If it stays empty, it is removed. */
record FreshFolder(Path path) implements AutoCloseable {
  /** Creates the first of PREFIX-1, PREFIX-2 and so on that is free, even if others are trying. */
  static FreshFolder create(Path parent, String prefix) {
    try {
      Files.createDirectories(parent);
      int number = 1;
      while (!claim(parent.resolve(prefix + "-" + number))) {
        number++;
      }
      return new FreshFolder(parent.resolve(prefix + "-" + number));
    } catch (IOException e) {
      throw new InvalidInputException(
          "Cannot create a folder in '" + parent.toAbsolutePath() + "'; name one with --out.", e);
    }
  }

  @Override
  public void close() throws IOException {
    try (Stream<Path> files = Files.list(path)) {
      if (files.findAny().isEmpty()) {
        Files.delete(path);
      }
    }
  }

  private static boolean claim(Path folder) throws IOException {
    try {
      Files.createDirectory(folder);
      return true;
    } catch (FileAlreadyExistsException e) {
      return false;
    }
  }
}
