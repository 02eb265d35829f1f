package dev.warpstep.cli.internal.command;

import com.google.common.io.Closer;
import dev.warpstep.Engine;
import dev.warpstep.InvalidInputException;
import dev.warpstep.Result;
import dev.warpstep.Simulation;
import dev.warpstep.SimulationException;
import dev.warpstep.StopReason;
import dev.warpstep.analysis.internal.report.RunReport;
import dev.warpstep.cli.internal.display.InteractiveRun;
import dev.warpstep.cli.internal.option.EngineNames;
import dev.warpstep.cli.internal.option.MachineOptions;
import dev.warpstep.cli.internal.option.ModelFinder;
import dev.warpstep.cli.internal.option.SimulationOptions;
import dev.warpstep.cli.internal.option.StorageOptions;
import dev.warpstep.internal.base.text.Labels;
import dev.warpstep.internal.files.filesystem.Folder;
import dev.warpstep.internal.files.result.Destination;
import dev.warpstep.internal.files.result.FolderClaim;
import dev.warpstep.internal.files.result.ResultKind;
import dev.warpstep.internal.files.result.RunFolder;
import dev.warpstep.internal.files.result.StoredRun;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code warpstep compare}. */
@Command(
    name = "compare",
    description = "Run one model on several engines, check that they agree, and write a report.")
public final class CompareCommand extends Subcommand {
  private static final int FEWEST_DEFAULT_PEERS = 2;

  @Parameters(
      paramLabel = "MODEL",
      arity = "0..1",
      description = {ModelFinder.DESCRIPTION, "Default: ${DEFAULT-VALUE}."})
  private String model = "phold";

  @Option(
      names = "--engines",
      paramLabel = "A,B",
      completionCandidates = EngineNames.class,
      description = "Two or more of ${COMPLETION-CANDIDATES} (default: ${DEFAULT-VALUE}).")
  private String engineNames = "sync,async";

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Store the runs and report.html here (default: a new folder in warpstep-out).")
  private @Nullable String out;

  @Mixin private ModelFinder models = new ModelFinder();
  @Mixin private SimulationOptions options = new SimulationOptions();
  @Mixin private StorageOptions storage = new StorageOptions();

  @Override
  void execute() throws IOException {
    List<Engine> engines = engines();
    int peers = Math.max(FEWEST_DEFAULT_PEERS, MachineOptions.CORES_HERE);
    if (options.asksForBalancing()) {
      throw new InvalidInputException(
          "compare keeps the placement fixed, so that its counts repeat; use --balance with run.");
    }
    Simulation simulation = storage.applyTo(options.applyTo(models.find(model).peers(peers)));
    storage.inFolder(
        out,
        () -> storage.site().freshSharedFolder("compare"),
        folder -> compare(simulation, engines, folder));
  }

  private List<Engine> engines() {
    List<Engine> engines = Stream.of(engineNames.split(",", -1)).map(EngineNames::parse).toList();
    if (engines.size() < 2 || Set.copyOf(engines).size() < engines.size()) {
      throw new InvalidInputException(
          "--engines needs two or more engines, each once, not '" + engineNames + "'.");
    }
    return engines;
  }

  private void compare(Simulation simulation, List<Engine> engines, Folder folder)
      throws IOException {
    try (Closer claims = Closer.create()) {
      FolderClaim claim = FolderClaim.on(folder);
      claims.register(claim::close);
      if (!storage.overwrite()) {
        refuseExistingResults(engines, folder);
      }
      Map<Engine, Destination> replacing = new EnumMap<>(Engine.class);
      for (Engine engine : engines) {
        if (!folderOf(engine, folder).list().isEmpty()) {
          Destination destination =
              Destination.claim(folderOf(engine, folder), ResultKind.RUN, true);
          claims.register(destination::close);
          if (destination.replaces()) {
            replacing.put(engine, destination);
          } else {
            destination.close();
          }
        }
      }
      conclude(runEach(simulation, engines, folder, replacing), folder, replacing.values());
      warnOfOtherRuns(engines, folder);
    }
  }

  private static Folder folderOf(Engine engine, Folder comparison) {
    return comparison.folder(Labels.of(engine));
  }

  private List<Result> runEach(
      Simulation simulation,
      List<Engine> engines,
      Folder folder,
      Map<Engine, Destination> replacing)
      throws IOException {
    List<Result> results = new ArrayList<>();
    for (Engine engine : engines) {
      Destination destination = replacing.get(engine);
      Folder runFolder = destination == null ? folderOf(engine, folder) : destination.work();
      try {
        results.add(
            InteractiveRun.attend(
                simulation.engine(engine).out(runFolder.toString()),
                Labels.of(engine),
                messages(),
                Simulation::run));
      } catch (SimulationException e) {
        e.result().ifPresent(results::add);
        printFinished(results);
        if (destination != null && e.result().isEmpty()) {
          destination.markFailed(String.valueOf(e.getMessage()));
        }
        throw e;
      }
      if (results.get(results.size() - 1).stopReason() == StopReason.INTERRUPTED) {
        break;
      }
    }
    return results;
  }

  /** An earlier comparison goes only when all runs of the new one are whole. */
  private void conclude(List<Result> results, Folder folder, Collection<Destination> replacing)
      throws IOException {
    Result last = results.get(results.size() - 1);
    if (last.stopReason() == StopReason.INTERRUPTED && !replacing.isEmpty()) {
      printFinished(results);
      replacing.forEach(each -> each.whereabouts().ifPresent(messages()::println));
    } else {
      try {
        publish(results, folder, replacing);
      } catch (IOException | InvalidInputException e) {
        printFinished(results);
        throw e;
      }
      EngineComparison comparison = new EngineComparison(results, ReportCommand.reportIn(folder));
      print(comparison::toText, comparison::toJson);
    }
    InteractiveRun.requireFinished(
        last, storage.site().resumeCommand(folderOf(last.run().engine(), folder).toString()));
    new EngineComparison(results, null).requireAgreement();
  }

  private void publish(List<Result> results, Folder folder, Collection<Destination> replacing)
      throws IOException {
    for (Destination destination : replacing) {
      destination.publish();
    }
    List<StoredRun> stored = new ArrayList<>();
    results.forEach(
        result -> stored.addAll(StoredRun.findIn(folderOf(result.run().engine(), folder))));
    RunReport.write(stored, folder, storage.overwrite());
  }

  private void printFinished(List<Result> results) {
    if (!results.isEmpty()) {
      EngineComparison comparison = new EngineComparison(results, null);
      print(comparison::toText, comparison::toJson);
    }
  }

  private void warnOfOtherRuns(List<Engine> engines, Folder folder) throws IOException {
    for (Engine other : Engine.values()) {
      if (!engines.contains(other) && folder.contains(Labels.of(other))) {
        messages()
            .println(
                "Warning: "
                    + folder.folder(Labels.of(other))
                    + " is left from before, and is not in this comparison.");
      }
    }
  }

  /** Checks every folder first, so that no run's time is spent on a comparison that cannot end. */
  private static void refuseExistingResults(List<Engine> engines, Folder folder)
      throws IOException {
    for (Engine engine : engines) {
      Folder runFolder = folder.folder(Labels.of(engine));
      if (!runFolder.list().isEmpty()) {
        throw RunFolder.taken(runFolder, "files");
      }
    }
    if (folder.contains(RunFolder.REPORT)) {
      throw RunFolder.taken(folder, "a report");
    }
  }
}
