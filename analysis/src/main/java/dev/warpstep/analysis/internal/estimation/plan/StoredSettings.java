package dev.warpstep.analysis.internal.estimation.plan;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.warpstep.RunDescription;
import dev.warpstep.Simulation;
import dev.warpstep.internal.files.checkpoint.ModelIdentity;
import dev.warpstep.internal.files.result.Fields;
import dev.warpstep.internal.files.result.RunJson;
import dev.warpstep.internal.run.client.CodeFingerprints;
import dev.warpstep.internal.run.client.GivenSettings;
import dev.warpstep.internal.run.client.PreparedSimulation;
import java.util.Map;
import java.util.OptionalDouble;

/**
 * A simulation as unfinished work records it.
 *
 * @param model where the model's class is, and what it was made of
 * @param run the settings, at the first value of a sweep
 * @param given those that hold at all values
 */
public record StoredSettings(ModelIdentity model, RunDescription run, GivenSettings given) {
  private static final String FINGERPRINTS = "fingerprints";

  public static StoredSettings of(Simulation simulation, PreparedSimulation prepared) {
    return new StoredSettings(prepared.identity(), prepared.run(), GivenSettings.of(simulation));
  }

  public static StoredSettings read(Fields fields) {
    RunDescription run = RunJson.read(fields.object("run"));
    boolean automatic = fields.truth("automaticWarmup");
    // Before models had a horizon, one that gave no warm-up had none, and its answers rest on that.
    boolean hadNone = !fields.object("run").has("horizon") && run.warmup() == 0;
    return new StoredSettings(
        new ModelIdentity(
            fields.text("class"),
            fields.text("jar"),
            fields.has(FINGERPRINTS) ? fields.object(FINGERPRINTS).each(Fields::text) : Map.of()),
        run,
        new GivenSettings(
            fields.object("givenParameters").each(Fields::text),
            !automatic && (hadNone || fields.truth("warmupGiven"))
                ? OptionalDouble.of(run.warmup())
                : OptionalDouble.empty(),
            fields.truth("endGiven") ? OptionalDouble.of(run.end()) : OptionalDouble.empty(),
            automatic));
  }

  /** Refuses a model that differs in a class that this one reached. */
  public void requireSameCode(PreparedSimulation now, String since) {
    CodeFingerprints.requireUnchanged(model.fingerprints(), now.model(), now.definition(), since);
  }

  public void writeTo(ObjectNode tree) {
    tree.put("class", model.className()).put("jar", model.jar()).set("run", RunJson.toTree(run));
    model.fingerprints().forEach(tree.putObject(FINGERPRINTS)::put);
    given.parameters().forEach(tree.putObject("givenParameters")::put);
    tree.put("warmupGiven", given.warmup().isPresent())
        .put("endGiven", given.end().isPresent())
        .put("automaticWarmup", given.automaticWarmup());
  }
}
