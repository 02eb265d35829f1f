package dev.warpstep.cli.internal.option;

import dev.warpstep.InvalidInputException;
import dev.warpstep.Simulation;
import dev.warpstep.internal.base.text.Suggestions;
import dev.warpstep.internal.files.checkpoint.ModelIdentity;
import dev.warpstep.model.Model;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Finds the model that a MODEL argument names: a built-in one, a file, or a class in a jar. */
public final class ModelFinder {
  public static final String DESCRIPTION =
      "A built-in model (see 'warpstep models'), a model file, a Java source file, or a class name with --jar.";

  @Option(
      names = "--jar",
      paramLabel = "FILE",
      description = "The jar, folder of classes or source file that holds the model.")
  private @Nullable Path jar;

  /** Returns the models of the jar, or else the built-in ones. */
  public List<Class<? extends Model>> all() {
    return jar != null
        ? JarModels.all(classesOf(jar))
        : BuiltInModels.all().stream()
            .<Class<? extends Model>>map(BuiltInModels.Entry::type)
            .toList();
  }

  public Simulation find(String name) {
    Simulation simulation = Simulation.of(findClass(name));
    boolean isFile = jar == null && BuiltInModels.forFile(name).isPresent();
    return isFile ? simulation.parameter("file", name) : simulation;
  }

  public Class<? extends Model> findClass(String name) {
    if (jar == null && SourceModels.isSource(name)) {
      SourceModels.Compiled compiled = SourceModels.compile(Path.of(name));
      return JarModels.load(compiled.className(), compiled.classes());
    }
    return jar == null ? builtIn(name) : JarModels.load(name, classesOf(jar));
  }

  private static Path classesOf(Path given) {
    return SourceModels.isSource(given.toString()) ? SourceModels.compile(given).classes() : given;
  }

  /** Finds a checkpoint's model where it was, unless --jar says where it is now. */
  public Class<? extends Model> findAgain(ModelIdentity model) {
    String name = model.className();
    if (name.isEmpty()) {
      throw new InvalidInputException(
          "A function built this run's model, so only its program can resume it.");
    }
    if (jar != null || !model.jar().isEmpty()) {
      return JarModels.load(name, jar != null ? classesOf(jar) : Path.of(model.jar()));
    }
    return BuiltInModels.withClassName(name)
        .orElseThrow(
            () ->
                new InvalidInputException(
                    "To resume the model " + name + ", name its jar with --jar."))
        .type();
  }

  private static Class<? extends Model> builtIn(String name) {
    Optional<BuiltInModels.Entry> entry =
        BuiltInModels.named(name).or(() -> BuiltInModels.forFile(name));
    if (entry.isPresent()) {
      return entry.get().type();
    }
    if (name.matches(".*\\.(class|jar)")) {
      throw new InvalidInputException(
          "To run a model of your own, give its source file, or its class as MODEL and its jar or folder of classes with --jar.");
    }
    if (name.contains("/") || new File(name).isFile()) {
      List<String> endings =
          BuiltInModels.all().stream().flatMap(each -> each.extensions().stream()).toList();
      throw new InvalidInputException(
          "'"
              + name
              + "' is not a model file, whose name ends in one of "
              + String.join(", ", endings)
              + ".");
    }
    List<String> names = BuiltInModels.all().stream().map(BuiltInModels.Entry::name).toList();
    String unknown = Suggestions.unknown("model", name, names);
    boolean likeAClass = name.matches("(\\w+\\.)*[A-Z][\\w$]*");
    throw new InvalidInputException(
        unknown + (likeAClass ? " For a class of your own, name its jar with --jar." : ""));
  }
}
