package dev.warpstep.internal.run.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.collect.Sets;
import com.google.common.hash.Hashing;
import dev.warpstep.InvalidInputException;
import dev.warpstep.RunDescription;
import dev.warpstep.internal.base.text.Numbers;
import dev.warpstep.internal.files.checkpoint.Checkpoint;
import dev.warpstep.internal.files.checkpoint.ModelIdentity;
import dev.warpstep.internal.model.declaration.Definition;
import dev.warpstep.internal.run.peer.ModelSource;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;

/** Tells whether a run is of the same experiment as a checkpoint, and if not, what has changed. */
final class Fingerprints {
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
    prints.putAll(CodeFingerprints.of(model, definition));
    return new ModelIdentity(
        type == null ? "" : type.getName(),
        CodeFingerprints.locationOf(model).map(Path::toString).orElse(""),
        prints);
  }

  /** Refuses, by name, the first difference that would make a resumed run a wrong one. */
  static void requireSame(
      Checkpoint checkpoint,
      RunDescription run,
      ModelSource source,
      Definition definition,
      ModelIdentity model) {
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
    CodeFingerprints.requireUnchanged(prints, source, definition, "the checkpoint");
    for (String aspect : Sets.union(prints.keySet(), model.fingerprints().keySet())) {
      boolean isUpToUser = !isBuiltIn(model) || !aspect.startsWith(DECLARED);
      if (isUpToUser
          && !CodeFingerprints.isOfCode(aspect)
          && !Objects.equals(prints.get(aspect), model.fingerprints().get(aspect))) {
        throw new InvalidInputException(
            "Cannot resume: there is a change in " + aspect + " since the checkpoint.");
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
}
