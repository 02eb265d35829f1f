package dev.warpstep.internal.run.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.collect.Sets;
import com.google.common.hash.Hasher;
import com.google.common.hash.Hashing;
import dev.warpstep.InvalidInputException;
import dev.warpstep.RunDescription;
import dev.warpstep.internal.base.text.Numbers;
import dev.warpstep.internal.files.checkpoint.Checkpoint;
import dev.warpstep.internal.files.checkpoint.ModelIdentity;
import dev.warpstep.internal.model.declaration.Definition;
import dev.warpstep.internal.run.peer.ModelSource;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URISyntaxException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** Tells whether a run is of the same experiment as a checkpoint, and if not, what has changed. */
final class Fingerprints {

  private static final String CODE = "the model's code";

  private static final String DECLARED = "the model's ";

  private Fingerprints() {}

  static ModelIdentity of(ModelSource model, Definition definition) {
    Map<String, String> prints = new LinkedHashMap<>();
    definition
        .parameters()
        .files()
        .forEach((parameter, file) -> prints.put(fileAspect(parameter), file.fingerprint()));
    definition
        .declaredNames()
        .forEach(
            (kind, names) ->
                prints.put(
                    DECLARED + kind + "s",
                    Hashing.sha256().hashString(String.join("\n", names), UTF_8).toString()));
    Class<?> type = model.type();
    Optional<Path> code = type == null ? Optional.empty() : codeOf(type);
    if (type != null && code.isPresent()) {
      prints.put(CODE, hashOfPackage(code.get(), type.getPackageName()));
    }
    return new ModelIdentity(
        type == null ? "" : type.getName(), code.map(Path::toString).orElse(""), prints);
  }

  /** Refuses, by name, the first difference that would make a resumed run a wrong one. */
  static void requireSame(Checkpoint checkpoint, RunDescription run, ModelIdentity model) {
    RunDescription saved = checkpoint.run();
    requireEqual("the model", saved.model(), run.model());
    Map<String, String> prints = checkpoint.model().fingerprints();
    saved
        .parameters()
        .forEach(
            (name, value) -> {
              // A file may move, as long as its content stays.
              if (!prints.containsKey(fileAspect(name))) {
                requireEqual(
                    "the parameter '" + name + "'",
                    value,
                    run.parameters().getOrDefault(name, "absent"));
              }
            });
    requireEqual("the seed", saved.seed(), run.seed());
    // A run that is left to choose its warm-up goes on with that of the checkpoint.
    if (!run.automaticWarmup()) {
      requireEqual(
          "the warm-up",
          saved.automaticWarmup() ? "auto" : Numbers.exact(saved.warmup()),
          Numbers.exact(run.warmup()));
    }
    requireEqual("the series", seriesOf(saved), seriesOf(run));
    for (String aspect : Sets.union(prints.keySet(), model.fingerprints().keySet())) {
      boolean isUpToUser = !isBuiltIn(model) || !aspect.startsWith(DECLARED);
      if (isUpToUser && !Objects.equals(prints.get(aspect), model.fingerprints().get(aspect))) {
        throw new InvalidInputException(
            "Cannot resume: there is a change in "
                + aspect
                + " since the checkpoint."
                + (aspect.equals(CODE)
                    ? " Every class in its package counts, so use the earlier jar."
                    : ""));
      }
    }
    requireEqual("the number of LPs", saved.lps(), run.lps());
  }

  /**
   * Returns whether a built-in model declares other names for the same experiment than it did at a
   * checkpoint. Then a later release has corrected it, and the checkpoint holds wrong results.
   */
  static boolean isCorrectedSince(Checkpoint checkpoint, ModelIdentity model) {
    return isBuiltIn(model) && !checkpoint.model().fingerprints().equals(model.fingerprints());
  }

  private static boolean isBuiltIn(ModelIdentity model) {
    return model.className().startsWith(Definition.BUILT_IN);
  }

  private static String seriesOf(RunDescription run) {
    return run.sampling()
        .map(
            series ->
                (series.metrics().isEmpty() ? "all metrics" : String.join(", ", series.metrics()))
                    + " every "
                    + Numbers.exact(series.period()))
        .orElse("off");
  }

  private static void requireEqual(String what, Object saved, Object now) {
    if (!saved.equals(now)) {
      throw new InvalidInputException(
          "Cannot resume: "
              + what
              + " was "
              + saved
              + " at the checkpoint, and is now "
              + now
              + ".");
    }
  }

  private static String fileAspect(String parameter) {
    return "the file of the parameter '" + parameter + "'";
  }

  private static Optional<Path> codeOf(Class<?> type) {
    CodeSource source = type.getProtectionDomain().getCodeSource();
    // A built-in model's code changes with each release, while its checkpoints must stay usable.
    if (type.getName().startsWith(Definition.BUILT_IN)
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

  /** Hashes the class files alone, so that merely rebuilding a jar changes nothing. */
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
