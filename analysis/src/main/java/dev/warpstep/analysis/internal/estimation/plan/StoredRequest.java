package dev.warpstep.analysis.internal.estimation.plan;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.warpstep.RunDescription;
import dev.warpstep.Simulation;
import dev.warpstep.internal.base.text.Versions;
import dev.warpstep.internal.files.filesystem.Folder;
import dev.warpstep.internal.files.result.EarlierFiles;
import dev.warpstep.internal.files.result.Fields;
import dev.warpstep.internal.files.result.Json;
import dev.warpstep.internal.files.result.TextFiles;
import java.io.IOException;
import java.util.Optional;

/**
 * All that it takes to go on with an estimate.
 *
 * @param settings the simulation
 * @param plan the method and the sweep
 */
public record StoredRequest(StoredSettings settings, EstimatePlan plan) {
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
    RunDescription run = settings.run();
    Simulation simulation =
        settings.given().applyTo(defaults).seed(run.seed()).exchange(run.exchange());
    return run.sampling()
        .map(series -> simulation.series(series.period(), series.metrics().toArray(String[]::new)))
        .orElse(simulation);
  }

  void writeIn(Folder folder) throws IOException {
    ObjectNode tree = Json.object().put(Versions.FIELD, FORMAT_VERSION);
    settings.writeTo(tree);
    plan.writeTo(tree);
    TextFiles.replace(folder, FILE, Json.text(tree) + "\n");
  }

  private static StoredRequest read(Fields fields) {
    fields.requireVersion(FORMAT_VERSION);
    return new StoredRequest(StoredSettings.read(fields), EstimatePlan.read(fields));
  }
}
