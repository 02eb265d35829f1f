package dev.warpstep.analysis.internal.comparison;

import com.google.common.io.Closer;
import dev.warpstep.Engine;
import dev.warpstep.Result;
import dev.warpstep.Simulation;
import dev.warpstep.SimulationException;
import dev.warpstep.StopReason;
import dev.warpstep.analysis.ComparisonResult;
import dev.warpstep.analysis.internal.report.RunReport;
import dev.warpstep.internal.base.text.Labels;
import dev.warpstep.internal.files.filesystem.Folder;
import dev.warpstep.internal.files.filesystem.WriteException;
import dev.warpstep.internal.files.result.Destination;
import dev.warpstep.internal.files.result.FolderClaim;
import dev.warpstep.internal.files.result.ResultKind;
import dev.warpstep.internal.files.result.RunFolder;
import dev.warpstep.internal.files.result.StoredRun;
import dev.warpstep.internal.run.client.JobEnvironment;
import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * One comparison. An earlier one in its folder goes only when all runs of the new one are whole.
 */
public final class ComparisonRun {
  private final Simulation simulation;
  private final JobEnvironment environment;
  private final List<Engine> engines;
  private final Consumer<Result> listener;
  private final List<Result> results = new ArrayList<>();
  private final Map<Engine, Destination> replacing = new EnumMap<>(Engine.class);

  public ComparisonRun(Simulation simulation, List<Engine> engines, Consumer<Result> listener) {
    this.simulation = JobEnvironment.withoutFolders(simulation);
    environment = JobEnvironment.of(simulation);
    this.engines = engines;
    this.listener = listener;
  }

  /** Runs the engines and stores nothing. */
  public ComparisonResult run() {
    for (int index = 0; index < engines.size() && !isInterrupted(); index++) {
      keep(simulation.engine(engines.get(index)).run());
    }
    return new ComparisonResult(results, Optional.empty());
  }

  public ComparisonResult runIn(String location) {
    Folder folder = environment.runtime().folder(location);
    try (Closer claims = Closer.create()) {
      claim(folder, claims);
      for (int index = 0; index < engines.size() && !isInterrupted(); index++) {
        runIn(folder, engines.get(index));
      }
      if (isInterrupted() && !replacing.isEmpty()) {
        replacing.values().forEach(each -> each.whereabouts().ifPresent(environment.warnings()));
        return new ComparisonResult(results, Optional.empty());
      }
      publish(folder);
      warnOfOtherRuns(folder);
      return new ComparisonResult(results, Optional.of(RunReport.locationIn(folder)));
    } catch (IOException e) {
      throw new SimulationException(WriteException.sentence(folder, e), e);
    }
  }

  private void claim(Folder folder, Closer claims) throws IOException {
    FolderClaim claim = FolderClaim.on(folder);
    claims.register(claim::close);
    if (!environment.overwrite()) {
      refuseExistingResults(folder);
    }
    for (Engine engine : engines) {
      if (!folderOf(engine, folder).list().isEmpty()) {
        Destination destination = Destination.claim(folderOf(engine, folder), ResultKind.RUN, true);
        claims.register(destination::close);
        if (destination.replaces()) {
          replacing.put(engine, destination);
        } else {
          destination.close();
        }
      }
    }
  }

  /** Checks every folder first, so that no run's time is spent on a comparison that cannot end. */
  private void refuseExistingResults(Folder folder) throws IOException {
    for (Engine engine : engines) {
      if (!folderOf(engine, folder).list().isEmpty()) {
        throw RunFolder.taken(folderOf(engine, folder), "files");
      }
    }
    if (folder.contains(RunFolder.REPORT)) {
      throw RunFolder.taken(folder, "a report");
    }
  }

  private void runIn(Folder folder, Engine engine) throws IOException {
    Destination destination = replacing.get(engine);
    Folder runFolder = destination == null ? folderOf(engine, folder) : destination.work();
    try {
      keep(simulation.engine(engine).out(runFolder.toString()).run());
    } catch (SimulationException e) {
      e.result().ifPresent(listener);
      if (destination != null && e.result().isEmpty()) {
        destination.markFailed(String.valueOf(e.getMessage()));
      }
      throw e;
    }
  }

  private void keep(Result result) {
    results.add(result);
    listener.accept(result);
  }

  private boolean isInterrupted() {
    return results.stream().anyMatch(result -> result.stopReason() == StopReason.INTERRUPTED);
  }

  private void publish(Folder folder) throws IOException {
    for (Destination destination : replacing.values()) {
      destination.publish();
    }
    List<StoredRun> stored =
        results.stream()
            .flatMap(result -> StoredRun.findIn(folderOf(result.run().engine(), folder)).stream())
            .toList();
    RunReport.write(stored, folder, environment.overwrite());
  }

  private void warnOfOtherRuns(Folder folder) throws IOException {
    for (Engine other : Engine.values()) {
      if (!engines.contains(other) && folder.contains(Labels.of(other))) {
        environment
            .warnings()
            .accept(
                folderOf(other, folder) + " is left from before, and is not in this comparison.");
      }
    }
  }

  public static Folder folderOf(Engine engine, Folder comparison) {
    return comparison.folder(Labels.of(engine));
  }
}
