package dev.warpstep.analysis.internal.comparison;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.collect.Maps;
import com.google.common.hash.Hashing;
import dev.warpstep.Engine;
import dev.warpstep.InvalidInputException;
import dev.warpstep.Simulation;
import dev.warpstep.analysis.internal.estimation.plan.StoredSettings;
import dev.warpstep.internal.base.text.Labels;
import dev.warpstep.internal.base.text.Versions;
import dev.warpstep.internal.files.filesystem.Folder;
import dev.warpstep.internal.files.result.Fields;
import dev.warpstep.internal.files.result.Json;
import dev.warpstep.internal.files.result.TextFiles;
import dev.warpstep.internal.run.client.DescribedRun;
import dev.warpstep.internal.run.client.PreparedSimulation;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * All that it takes to go on with a comparison. It lies in the folder until the last run is in
 * place.
 *
 * @param experiment a hash of all that the results depend on
 * @param replacements for each engine whose folder held earlier files, the subfolder of its new run
 * @param whole whether all runs have ended, so that a missing replacement has taken its place
 */
public record UnfinishedComparison(
    StoredSettings settings,
    String experiment,
    List<Engine> engines,
    Map<Engine, String> replacements,
    boolean whole) {
  private static final String FILE = "comparison.json";
  private static final int FORMAT_VERSION = 1;

  static UnfinishedComparison of(
      Simulation simulation, List<Engine> engines, Map<Engine, String> replacements) {
    PreparedSimulation prepared = PreparedSimulation.of(simulation);
    return new UnfinishedComparison(
        StoredSettings.of(simulation, prepared), hashOf(prepared), engines, replacements, false);
  }

  /** Reads the one in a folder, if there is one. */
  public static Optional<UnfinishedComparison> in(Folder folder) throws IOException {
    return folder.contains(FILE)
        ? Optional.of(Fields.read(folder, FILE, UnfinishedComparison::read))
        : Optional.empty();
  }

  static void deleteIn(Folder folder) throws IOException {
    folder.delete(FILE);
  }

  /** Returns a simulation of the model with the settings as they were, but for the peers. */
  public Simulation applyTo(Simulation defaults) {
    return settings.given().applyTo(DescribedRun.applyTo(defaults, settings.run()));
  }

  void requireSame(Simulation simulation) {
    PreparedSimulation now = PreparedSimulation.of(simulation);
    settings.requireSameCode(now, "the comparison began");
    if (!experiment.equals(hashOf(now))) {
      throw new InvalidInputException(
          "Cannot resume: the model, a parameter, the seed, the warm-up or the end time has changed since the comparison began.");
    }
  }

  UnfinishedComparison asWhole() {
    return new UnfinishedComparison(settings, experiment, engines, replacements, true);
  }

  void writeIn(Folder folder) throws IOException {
    ObjectNode tree = Json.object().put(Versions.FIELD, FORMAT_VERSION);
    settings.writeTo(tree);
    ArrayNode runs = tree.put("experiment", experiment).put("whole", whole).putArray("engines");
    for (Engine engine : engines) {
      runs.addObject()
          .put("engine", Labels.of(engine))
          .put("replacement", replacements.getOrDefault(engine, ""));
    }
    TextFiles.replace(folder, FILE, Json.text(tree) + "\n");
  }

  private static String hashOf(PreparedSimulation prepared) {
    return Hashing.sha256().hashString(prepared.experiment(), UTF_8).toString();
  }

  private static UnfinishedComparison read(Fields fields) {
    fields.requireVersion(FORMAT_VERSION);
    Map<Engine, String> runs = new LinkedHashMap<>();
    fields
        .list(
            "engines", run -> Map.entry(run.label("engine", Engine.class), run.text("replacement")))
        .forEach(run -> runs.put(run.getKey(), run.getValue()));
    return new UnfinishedComparison(
        StoredSettings.read(fields),
        fields.text("experiment"),
        List.copyOf(runs.keySet()),
        Maps.filterValues(runs, name -> !name.isEmpty()),
        fields.truth("whole"));
  }
}
