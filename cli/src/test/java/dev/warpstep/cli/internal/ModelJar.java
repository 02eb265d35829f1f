package dev.warpstep.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.spi.ToolProvider;

/** Compiles a model, so that only its jar can supply it. */
public final class ModelJar {
  private ModelJar() {}

  public static Path build(Path jar, String className, String source) throws IOException {
    Path classes = compile(jar.getParent(), className, source);
    runTool("jar", "--create", "--file", jar.toString(), "-C", classes.toString(), ".");
    return jar;
  }

  /** Returns a new class folder within the parent. */
  public static Path compile(Path parent, String className, String source) throws IOException {
    Path work = Files.createTempDirectory(parent, "build");
    Path file = Files.writeString(work.resolve(className + ".java"), source);
    Path classes = work.resolve("classes");
    String classPath = System.getProperty("java.class.path");
    runTool("javac", "-proc:none", "-cp", classPath, "-d", classes.toString(), file.toString());
    return classes;
  }

  private static void runTool(String name, String... args) {
    assertThat(ToolProvider.findFirst(name).orElseThrow().run(System.out, System.err, args))
        .isZero();
  }
}
