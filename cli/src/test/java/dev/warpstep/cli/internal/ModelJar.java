package dev.warpstep.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.spi.ToolProvider;

/** Compiles a model, so that only its jar can supply it. */
final class ModelJar {
  private ModelJar() {}

  static Path build(Path jar, String className, String source) throws IOException {
    Path work = Files.createTempDirectory(jar.getParent(), "build");
    Path file = Files.writeString(work.resolve(className + ".java"), source);
    String classes = work.resolve("classes").toString();
    String classPath = System.getProperty("java.class.path");
    runTool("javac", "-proc:none", "-cp", classPath, "-d", classes, file.toString());
    runTool("jar", "--create", "--file", jar.toString(), "-C", classes, ".");
    return jar;
  }

  private static void runTool(String name, String... args) {
    assertThat(ToolProvider.findFirst(name).orElseThrow().run(System.out, System.err, args))
        .isZero();
  }
}
