package dev.warpstep.analysis.internal.estimation.plan;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.warpstep.RunDescription;
import dev.warpstep.Simulation;
import dev.warpstep.internal.base.text.Versions;
import dev.warpstep.internal.files.checkpoint.ModelIdentity;
import dev.warpstep.internal.files.filesystem.Folder;
import dev.warpstep.internal.files.result.EarlierFiles;
import dev.warpstep.internal.files.result.Fields;
import dev.warpstep.internal.files.result.Json;
import dev.warpstep.internal.files.result.RunJson;
import dev.warpstep.internal.files.result.TextFiles;
import dev.warpstep.internal.run.client.GivenSettings;
import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * All that it takes to go on with an estimate.
 *
 * @param model where the model's class is
 * @param run the settings, at the first value of a sweep
 * @param given those that hold at all values
 * @param plan the method and the sweep
 */
public record StoredRequest(
    ModelIdentity model, RunDescription run, GivenSettings given, EstimatePlan plan) {
  private static final int FORMAT_VERSION = 1;
  private static final String FILE =
      EarlierFiles.ESTIMATE_JOURNAL + "/" + EarlierFiles.ESTIMATE_REQUEST;

  /** Reads the request of the unfinished estimate in a folder, if there is one. */
  public static Optional<StoredRequest> in(Folder folder) throws IOException {
    return folder.contains(FILE)
        ? Optional.of(Fields.read(folder, FILE, StoredRequest::read))
        : Optional.empty();
  }

  /** Returns a simulation of the model with the settings as they were. */
  public Simulation applyTo(Simulation defaults) {
    Simulation simulation = given.applyTo(defaults).seed(run.seed()).exchange(run.exchange());
    return run.sampling()
        .map(series -> simulation.series(series.period(), series.metrics().toArray(String[]::new)))
        .orElse(simulation);
  }

  void writeIn(Folder folder) throws IOException {
    ObjectNode tree = Json.object().put(Versions.FIELD, FORMAT_VERSION);
    tree.put("class", model.className()).put("jar", model.jar()).set("run", RunJson.toTree(run));
    given.parameters().forEach(tree.putObject("givenParameters")::put);
    tree.put("warmupGiven", given.warmup().isPresent())
        .put("endGiven", given.end().isPresent())
        .put("automaticWarmup", given.automaticWarmup());
    plan.writeTo(tree);
    TextFiles.replace(folder, FILE, Json.text(tree) + "\n");
  }

  private static StoredRequest read(Fields fields) {
    fields.requireVersion(FORMAT_VERSION);
    RunDescription run = RunJson.read(fields.object("run"));
    boolean automatic = fields.truth("automaticWarmup");
    // Before models had a horizon, one that gave no warm-up had none, and its answers rest on that.
    boolean hadNone = !fields.object("run").has("horizon") && run.warmup() == 0;
    return new StoredRequest(
        new ModelIdentity(fields.text("class"), fields.text("jar"), Map.of()),
        run,
        new GivenSettings(
            fields.object("givenParameters").each(Fields::text),
            !automatic && (hadNone || fields.truth("warmupGiven"))
                ? OptionalDouble.of(run.warmup())
                : OptionalDouble.empty(),
            fields.truth("endGiven") ? OptionalDouble.of(run.end()) : OptionalDouble.empty(),
            automatic),
        EstimatePlan.read(fields));
  }
}
