package dev.warpstep.cli.internal.option;

import dev.warpstep.InvalidInputException;
import dev.warpstep.internal.base.text.Suggestions;
import dev.warpstep.model.Model;
import dev.warpstep.model.Setup;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Modifier;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Stream;

/** Loads a model's class from the user's jar or folder of classes. */
final class JarModels {
  private JarModels() {}

  static Class<? extends Model> load(String given, Path jar) {
    String name = fullName(given, classesIn(jar));
    try {
      Class<?> type = loaderOf(jar).loadClass(name);
      if (!Model.class.isAssignableFrom(type)) {
        throw new InvalidInputException(
            "The class '" + name + "' does not implement " + Model.class.getName() + ".");
      }
      return type.asSubclass(Model.class);
    } catch (ClassNotFoundException | LinkageError e) {
      String advice =
          String.valueOf(e.getMessage()).contains("wrong name")
              ? " A folder of classes must be the one that holds their top package."
              : "";
      throw new InvalidInputException(
          "Cannot load '" + name + "' from '" + jar + "': " + e + "." + advice, e);
    }
  }

  /** Returns the models that can be run from the jar, by name. */
  static List<Class<? extends Model>> all(Path jar) {
    ClassLoader loader = loaderOf(jar);
    List<Class<? extends Model>> models =
        classesIn(jar).stream().sorted().flatMap(name -> asModel(name, loader).stream()).toList();
    if (models.isEmpty()) {
      throw new InvalidInputException(
          "'" + jar + "' holds no model with a public constructor that takes a Setup.");
    }
    return models;
  }

  private static Optional<Class<? extends Model>> asModel(String name, ClassLoader loader) {
    try {
      Class<? extends Model> type = loader.loadClass(name).asSubclass(Model.class);
      Class<? extends Model> constructed = type.getConstructor(Setup.class).getDeclaringClass();
      return Modifier.isAbstract(constructed.getModifiers())
          ? Optional.empty()
          : Optional.of(constructed);
    } catch (ReflectiveOperationException | ClassCastException | LinkageError other) {
      return Optional.empty();
    }
  }

  /** Never closed: a model may load classes until the command ends. */
  private static ClassLoader loaderOf(Path jar) {
    try {
      return new URLClassLoader(new URL[] {jar.toUri().toURL()}, Model.class.getClassLoader());
    } catch (MalformedURLException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The package may be left out where that is unambiguous. */
  private static String fullName(String name, List<String> classes) {
    if (classes.contains(name)) {
      return name;
    }
    List<String> inPackages = classes.stream().filter(known -> known.endsWith("." + name)).toList();
    if (inPackages.size() != 1) {
      throw new InvalidInputException(
          Suggestions.unknown("class", name, inPackages.isEmpty() ? classes : inPackages));
    }
    return inPackages.get(0);
  }

  private static List<String> classesIn(Path jar) {
    if (!Files.exists(jar)) {
      throw new InvalidInputException("The jar '" + jar + "' does not exist.");
    }
    try {
      return filesIn(jar).stream()
          .filter(path -> path.endsWith(".class"))
          .map(path -> path.substring(0, path.lastIndexOf('.')).replace('/', '.'))
          .toList();
    } catch (IOException e) {
      throw new InvalidInputException(
          "'" + jar + "' is not a readable jar: " + e.getMessage() + ".", e);
    }
  }

  private static List<String> filesIn(Path jar) throws IOException {
    if (Files.isDirectory(jar)) {
      try (Stream<Path> files = Files.walk(jar, FileVisitOption.FOLLOW_LINKS)) {
        return files.map(file -> jar.relativize(file).toString()).toList();
      } catch (UncheckedIOException e) {
        throw e.getCause();
      }
    }
    try (JarFile file = new JarFile(jar.toFile())) {
      return file.stream().map(JarEntry::getName).toList();
    }
  }
}
