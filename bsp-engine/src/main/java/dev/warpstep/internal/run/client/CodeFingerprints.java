package dev.warpstep.internal.run.client;

import com.google.common.collect.Maps;
import com.google.common.hash.Hasher;
import com.google.common.hash.Hashing;
import dev.warpstep.InvalidInputException;
import dev.warpstep.internal.model.declaration.Definition;
import dev.warpstep.internal.model.inspection.ModelClasses;
import dev.warpstep.internal.run.peer.ModelSource;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URISyntaxException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The fingerprints of the user's classes that a model reaches, among those of its other aspects.
 */
public final class CodeFingerprints {
  private static final String CLASS = "class ";

  /** Earlier releases stored one hash, of all classes in the model's package, under this key. */
  private static final String PACKAGE = "the model's code";

  private CodeFingerprints() {}

  static Map<String, String> of(ModelSource model, Definition definition) {
    Map<String, String> prints = new LinkedHashMap<>();
    ModelClasses.hashes(definition, model.factory())
        .forEach((name, hash) -> prints.put(CLASS + name, hash));
    return prints;
  }

  static boolean isOfCode(String key) {
    return key.startsWith(CLASS) || key.equals(PACKAGE);
  }

  /**
   * Refuses a model whose stored classes differ. If none does, it cannot reach any other.
   *
   * @param since what was stored, such as "the checkpoint"
   */
  public static void requireUnchanged(
      Map<String, String> stored, ModelSource model, Definition definition, String since) {
    List<String> changed = new ArrayList<>();
    stored.forEach(
        (key, hash) -> {
          if (key.startsWith(CLASS)) {
            String name = key.substring(CLASS.length());
            if (!ModelClasses.hashOf(name, definition, model.factory()).equals(Optional.of(hash))) {
              changed.add(name);
            }
          } else if (key.equals(PACKAGE) && !hashOfPackage(model).equals(Optional.of(hash))) {
            changed.add("a class of its package");
          }
        });
    if (!changed.isEmpty()) {
      throw new InvalidInputException(
          "Cannot resume: the model's code has changed since %s, in %s. Use the earlier class files."
              .formatted(since, String.join(", ", changed)));
    }
  }

  /** Returns the fingerprints that earlier releases had for the same model. */
  static Map<String, String> byPackage(Map<String, String> prints, ModelSource model) {
    Map<String, String> earlier =
        new LinkedHashMap<>(Maps.filterKeys(prints, key -> !isOfCode(key)));
    hashOfPackage(model).ifPresent(hash -> earlier.put(PACKAGE, hash));
    return earlier;
  }

  /** Returns the jar or folder that holds the class of a user's model. */
  static Optional<Path> locationOf(ModelSource model) {
    Class<?> type = model.type();
    CodeSource source = type == null ? null : type.getProtectionDomain().getCodeSource();
    if (type == null
        || type.getName().startsWith(Definition.BUILT_IN)
        || source == null
        || source.getLocation() == null
        || !source.getLocation().getProtocol().equals("file")) {
      return Optional.empty();
    }
    try {
      return Optional.of(Path.of(source.getLocation().toURI()));
    } catch (URISyntaxException e) {
      return Optional.of(Path.of(source.getLocation().getPath()));
    }
  }

  private static Optional<String> hashOfPackage(ModelSource model) {
    return locationOf(model)
        .map(code -> hashOfPackage(code, model.travellingType().getPackageName()));
  }

  private static String hashOfPackage(Path code, String packageName) {
    String folder = packageName.replace('.', '/');
    try {
      if (Files.isDirectory(code)) {
        return hashOfClasses(code.resolve(folder));
      }
      try (FileSystem jar = FileSystems.newFileSystem(code)) {
        return hashOfClasses(jar.getPath("/" + folder));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String hashOfClasses(Path folder) throws IOException {
    Hasher hasher = Hashing.sha256().newHasher();
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.filter(each -> each.toString().endsWith(".class")).sorted().toList()) {
        hasher.putBytes(Files.readAllBytes(file));
      }
    }
    return hasher.hash().toString();
  }
}
