package dev.warpstep.analysis.internal.comparison;

import com.google.common.collect.Maps;
import com.google.common.io.Closer;
import dev.warpstep.Engine;
import dev.warpstep.InvalidInputException;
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
import dev.warpstep.internal.files.result.EarlierFiles;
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
  /** A way to get one engine's result in its folder. */
  private interface EngineRun {
    Result in(Engine engine, Folder work) throws IOException;
  }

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
      claims.register(FolderClaim.on(folder)::close);
      claimRuns(folder, claims);
      UnfinishedComparison unfinished =
          UnfinishedComparison.of(
              simulation,
              engines,
              Maps.transformValues(replacing, each -> each.replacement().orElseThrow()));
      unfinished.writeIn(folder);
      try {
        return complete(folder, unfinished, (engine, work) -> on(engine, work).run());
      } catch (SimulationException | InvalidInputException e) {
        if (results.isEmpty() && !EarlierFiles.holdProgress(workOf(engines.get(0), folder))) {
          UnfinishedComparison.deleteIn(folder);
        }
        throw e;
      }
    } catch (IOException e) {
      throw new SimulationException(WriteException.sentence(folder, e), e);
    }
  }

  /** Goes on with the comparison in a folder, on the engines that it began with. */
  public ComparisonResult resumeIn(String location) {
    Folder folder = environment.runtime().folder(location);
    try (Closer claims = Closer.create()) {
      UnfinishedComparison unfinished =
          UnfinishedComparison.in(folder)
              .orElseThrow(
                  () -> new InvalidInputException(folder + " holds no unfinished comparison."));
      unfinished.requireSame(simulation);
      claims.register(FolderClaim.on(folder)::close);
      reclaimRuns(folder, unfinished, claims);
      return complete(folder, unfinished, this::goOn);
    } catch (IOException e) {
      throw new SimulationException(WriteException.sentence(folder, e), e);
    }
  }

  private ComparisonResult complete(Folder folder, UnfinishedComparison unfinished, EngineRun run)
      throws IOException {
    for (int index = 0; index < unfinished.engines().size() && !isInterrupted(); index++) {
      runIn(folder, unfinished.engines().get(index), run);
    }
    if (!replacing.isEmpty()) {
      if (isInterrupted()) {
        replacing.values().forEach(each -> each.whereabouts().ifPresent(environment.warnings()));
        return new ComparisonResult(results, Optional.empty());
      }
      unfinished.asWhole().writeIn(folder);
    }
    publish(folder);
    if (!isInterrupted()) {
      UnfinishedComparison.deleteIn(folder);
    }
    warnOfOtherRuns(folder, unfinished.engines());
    return new ComparisonResult(results, Optional.of(RunReport.locationIn(folder)));
  }

  private void reclaimRuns(Folder folder, UnfinishedComparison unfinished, Closer claims)
      throws IOException {
    for (Map.Entry<Engine, String> run : unfinished.replacements().entrySet()) {
      Folder own = folderOf(run.getKey(), folder);
      FolderClaim.settle(own);
      if (!unfinished.whole() || own.contains(run.getValue())) {
        Destination destination = Destination.takeOver(own, Optional.of(run.getValue()));
        claims.register(destination::close);
        replacing.put(run.getKey(), destination);
      }
    }
  }

  private Result goOn(Engine engine, Folder work) throws IOException {
    Folder resumable = Destination.resumableIn(work);
    Optional<Result> stored =
        work.contains(RunFolder.RESULT) ? StoredRun.findIn(work).get(0).result() : Optional.empty();
    if (stored.isPresent() && stored.get().stopReason() != StopReason.INTERRUPTED) {
      return stored.get();
    }
    return EarlierFiles.holdProgress(resumable)
        ? on(engine, work).resume()
        : on(engine, work).overwrite(true).run();
  }

  private Simulation on(Engine engine, Folder work) {
    return simulation.engine(engine).out(work.toString());
  }

  private Folder workOf(Engine engine, Folder folder) {
    Destination destination = replacing.get(engine);
    return destination == null ? folderOf(engine, folder) : destination.work();
  }

  private void claimRuns(Folder folder, Closer claims) throws IOException {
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

  private void runIn(Folder folder, Engine engine, EngineRun run) throws IOException {
    Destination destination = replacing.get(engine);
    try {
      keep(run.in(engine, workOf(engine, folder)));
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
    // Any report here may be replaced, or is that of this comparison before it was resumed.
    RunReport.write(stored, folder, /* overwrite= */ true);
  }

  private void warnOfOtherRuns(Folder folder, List<Engine> compared) throws IOException {
    for (Engine other : Engine.values()) {
      if (!compared.contains(other) && folder.contains(Labels.of(other))) {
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
