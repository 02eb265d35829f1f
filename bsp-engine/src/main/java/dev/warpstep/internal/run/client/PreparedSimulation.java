package dev.warpstep.internal.run.client;

import com.google.common.collect.Maps;
import dev.warpstep.Engine;
import dev.warpstep.Partition;
import dev.warpstep.RunDescription;
import dev.warpstep.Simulation;
import dev.warpstep.internal.base.text.Numbers;
import dev.warpstep.internal.base.words.Bytes;
import dev.warpstep.internal.base.words.Frame;
import dev.warpstep.internal.base.words.FrameReader;
import dev.warpstep.internal.files.checkpoint.ModelIdentity;
import dev.warpstep.internal.files.result.Fields;
import dev.warpstep.internal.files.result.Json;
import dev.warpstep.internal.files.result.RunJson;
import dev.warpstep.internal.model.declaration.Definition;
import dev.warpstep.internal.model.parameter.LoadedFile;
import dev.warpstep.internal.run.peer.ModelSource;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Consumer;

/**
 * A simulation with its model constructed and its defaults filled in, which can travel to a task.
 *
 * @param run the seed, the times, the peers and the other settings
 * @param model the way to construct the model again
 * @param definition the model and all that it declared
 */
public record PreparedSimulation(RunDescription run, ModelSource model, Definition definition) {
  /**
   * Constructs a simulation's model, unless it came from {@link #alone}. Its engine and precision
   * are ignored.
   */
  public static PreparedSimulation of(Simulation simulation) {
    // Every model suits this engine, and unlike the sequential one it keeps the peers.
    Settings settings =
        ((Settings) simulation.engine(Engine.ASYNC))
            .with(copy -> copy.goals = copy.goals.withoutPrecision());
    Definition definition = settings.define();
    return new PreparedSimulation(
        settings.describe(definition, settings.peers), settings.model, definition);
  }

  /**
   * Returns the simulation on the sequential engine of this process, with no series, storing
   * nothing, judging no interval and warning only in its result. Its runs share the constructed
   * model, until a parameter is changed.
   */
  public Simulation alone() {
    return new Settings(model)
        .reusing(definition)
        .with(
            copy -> {
              copy.judgesIntervals = false;
              copy.warmup = OptionalDouble.of(run.warmup());
              copy.automaticWarmup = run.automaticWarmup();
            })
        .engine(Engine.SEQUENTIAL)
        .partition(Partition.BLOCK)
        .seed(run.seed())
        .end(run.end());
  }

  /**
   * Like {@link #alone()}, but passes on what cannot wait for the result, such as a handler that
   * hangs.
   */
  public Simulation alone(Consumer<String> urgentWarnings) {
    return ((Settings) alone()).with(copy -> copy.peerWarnings = urgentWarnings);
  }

  /** Returns where the model's class is, and hashes of what it is made of. */
  public ModelIdentity identity() {
    return Fingerprints.of(model, definition);
  }

  /** Returns a text that is the same for two simulations only if their results are. */
  public String experiment() {
    return experiment(identity().fingerprints());
  }

  /**
   * Returns the same text as it is in the journals of releases that went by the model's package.
   */
  public String experimentByPackage() {
    return experiment(CodeFingerprints.byPackage(identity().fingerprints(), model));
  }

  private String experiment(Map<String, String> fingerprints) {
    // A file counts by its content, so that it may move.
    Set<String> files = definition.parameters().files().keySet();
    Map<String, String> others = Maps.filterKeys(run.parameters(), name -> !files.contains(name));
    return List.of(
            run.model(),
            fingerprints,
            others,
            run.seed(),
            Numbers.exact(run.warmup()),
            Numbers.exact(run.end()))
        .toString();
  }

  /** Appends the settings, the name of the model's class and the files that it read. */
  public void write(Frame frame) {
    Bytes.writeText(Json.text(RunJson.toTree(run)), frame);
    model.write(frame);
    Map<String, LoadedFile> files = definition.parameters().files();
    frame.add(files.size());
    files.forEach(
        (parameter, file) -> {
          Bytes.writeText(parameter, frame);
          file.write(frame);
        });
  }

  /** Reads what {@link #write} appended, and constructs the model. */
  public static PreparedSimulation read(FrameReader in, ClassLoader loader) throws IOException {
    RunDescription run = Fields.parse(Bytes.readText(in), RunJson::read);
    ModelSource model = ModelSource.read(in, loader);
    Map<String, LoadedFile> files = new HashMap<>();
    for (long left = in.next(); left > 0; left--) {
      files.put(Bytes.readText(in), LoadedFile.read(in));
    }
    return new PreparedSimulation(run, model, model.define(run.parameters(), files));
  }
}
