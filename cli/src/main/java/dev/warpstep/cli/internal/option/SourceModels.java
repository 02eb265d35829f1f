package dev.warpstep.cli.internal.option;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.hash.Hasher;
import com.google.common.hash.Hashing;
import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.util.JavacTask;
import dev.warpstep.InvalidInputException;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;
import javax.tools.ToolProvider;

/**
 * Compiles a model's source file, with the files beside it that it uses. The classes stay in the
 * user's cache under their hash, so a checkpoint finds them again even after the source has been
 * edited.
 */
final class SourceModels {
  private static final String ENDING = ".java";

  /** A compiled model: the full name of its class, and the folder of classes. */
  record Compiled(String className, Path classes) {}

  private SourceModels() {}

  static boolean isSource(String name) {
    return name.endsWith(ENDING);
  }

  static Compiled compile(Path source) {
    JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    if (!Files.isRegularFile(source)) {
      throw new InvalidInputException("The source file '" + source + "' does not exist.");
    } else if (compiler == null) {
      throw new InvalidInputException(
          "To run a source file takes a JDK, and this Java has no compiler.");
    }
    try (StandardJavaFileManager files = compiler.getStandardFileManager(null, null, UTF_8)) {
      Iterable<? extends JavaFileObject> unit = files.getJavaFileObjects(source);
      String packageName =
          packageOf(
              (JavacTask) compiler.getTask(new StringWriter(), files, null, null, null, unit));
      Path draft = Files.createTempDirectory(cache(), "draft");
      try {
        files.setLocationFromPaths(
            StandardLocation.SOURCE_PATH, List.of(rootOf(source, packageName)));
        files.setLocationFromPaths(StandardLocation.CLASS_OUTPUT, List.of(draft));
        StringWriter messages = new StringWriter();
        // A cluster's tasks may have an older JDK than the client.
        List<String> options = List.of("--release", "17", "-proc:none", "-g", "-Xprefer:source");
        if (!compiler.getTask(messages, files, null, options, null, unit).call()) {
          throw new InvalidInputException(messages.toString().strip());
        }
        String simpleName = MoreFiles.getNameWithoutExtension(source);
        return new Compiled(
            packageName.isEmpty() ? simpleName : packageName + "." + simpleName, keep(draft));
      } finally {
        if (Files.exists(draft)) {
          MoreFiles.deleteRecursively(draft, RecursiveDeleteOption.ALLOW_INSECURE);
        }
      }
    } catch (IOException e) {
      throw new InvalidInputException(
          "Cannot compile '" + source + "': " + e.getMessage() + ".", e);
    }
  }

  private static String packageOf(JavacTask task) throws IOException {
    CompilationUnitTree tree = task.parse().iterator().next();
    return tree.getPackageName() == null ? "" : tree.getPackageName().toString();
  }

  /** Returns the folder that holds the top package, if the file lies in its package's folder. */
  private static Path rootOf(Path source, String packageName) {
    Path folder = Objects.requireNonNull(source.toAbsolutePath().normalize().getParent());
    Path packages = Path.of(packageName.replace('.', '/'));
    return packageName.isEmpty() || !folder.endsWith(packages)
        ? folder
        : folder.resolve("../".repeat(packages.getNameCount())).normalize();
  }

  private static Path keep(Path draft) throws IOException {
    Hasher hasher = Hashing.sha256().newHasher();
    try (Stream<Path> entries = Files.walk(draft)) {
      for (Path file : entries.filter(Files::isRegularFile).sorted().toList()) {
        hasher.putBytes(Files.readAllBytes(file));
      }
    }
    Path kept = draft.resolveSibling(hasher.hash().toString().substring(0, 32));
    try {
      Files.move(draft, kept, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      if (!Files.isDirectory(kept)) {
        throw e;
      }
    }
    return kept;
  }

  private static Path cache() throws IOException {
    String configured = System.getenv().getOrDefault("XDG_CACHE_HOME", "");
    Path caches =
        configured.isEmpty()
            ? Path.of(System.getProperty("user.home"), ".cache")
            : Path.of(configured);
    try {
      Path cache = Files.createDirectories(caches.resolve("warpstep/models"));
      return Files.isWritable(cache) ? cache : Files.createTempDirectory("warpstep-models");
    } catch (IOException noHome) {
      return Files.createTempDirectory("warpstep-models");
    }
  }
}
