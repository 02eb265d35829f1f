package dev.warpstep.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;

/** Reference values and other tools' files, which lie beside the checkout and not in it. */
public final class SharedFiles {
  private SharedFiles() {}

  /** Returns a file's path. Without the folder the test is skipped, or fails when CI=true. */
  public static Path path(String name) {
    Path folder = Path.of(System.getProperty("warpstep.root")).resolveSibling("shared");
    String absence = "There is no folder of reference files at " + folder;
    if ("true".equals(System.getenv("CI"))) {
      assertThat(folder).as(absence).isDirectory();
    }
    assumeTrue(Files.isDirectory(folder), absence);
    return folder.resolve(name);
  }
}
