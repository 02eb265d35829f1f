package dev.warpstep.cli.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The files that earlier releases stored. They never change, so tests work on a copy. */
final class Fixtures {
  static final Path ROOT =
      Path.of(System.getProperty("warpstep.root"), "cli/src/test/resources/format-1");
  static final Path VERSION_2 = ROOT.resolveSibling("format-2");

  private Fixtures() {}

  /** Copies a file or folder of the fixtures into a folder, and returns the copy. */
  static Path copy(String name, Path folder) throws IOException {
    return copy(ROOT.resolve(name), folder);
  }

  static Path copy(Path source, Path folder) throws IOException {
    Path copy = folder.resolve(source.getFileName());
    for (Path file : filesIn(source)) {
      Path target = copy.resolve(source.relativize(file));
      Files.createDirectories(target.getParent());
      Files.copy(file, target);
    }
    return copy;
  }

  /** Returns each file's bytes as text, by its path in the folder; none if that is absent. */
  static Map<Path, String> contents(Path folder) throws IOException {
    Map<Path, String> contents = new TreeMap<>();
    for (Path file : Files.exists(folder) ? filesIn(folder) : List.<Path>of()) {
      contents.put(folder.relativize(file), Files.readString(file, ISO_8859_1));
    }
    return contents;
  }

  /** Returns the files at or under a path, sorted. */
  static List<Path> filesIn(Path path) throws IOException {
    try (Stream<Path> walk = Files.walk(path)) {
      return walk.filter(Files::isRegularFile).sorted().toList();
    }
  }
}
