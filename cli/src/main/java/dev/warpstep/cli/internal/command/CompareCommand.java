package dev.warpstep.cli.internal.command;

import dev.warpstep.Engine;
import dev.warpstep.InvalidInputException;
import dev.warpstep.Result;
import dev.warpstep.Simulation;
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
import dev.warpstep.internal.files.result.RunFolder;
import dev.warpstep.internal.files.result.StoredRun;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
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
    if (!storage.overwrite()) {
      refuseExistingResults(engines, folder);
    }
    List<Result> results = new ArrayList<>();
    List<StoredRun> stored = new ArrayList<>();
    for (Engine engine : engines) {
      Folder runFolder = folder.folder(Labels.of(engine));
      Result result =
          InteractiveRun.attend(
              simulation.engine(engine).out(runFolder.toString()),
              Labels.of(engine),
              messages(),
              Simulation::run);
      results.add(result);
      stored.addAll(StoredRun.findIn(runFolder));
      if (result.stopReason() == StopReason.INTERRUPTED) {
        break;
      }
    }
    RunReport.write(stored, folder, storage.overwrite());
    warnOfOtherRuns(engines, folder);
    EngineComparison comparison = new EngineComparison(results, ReportCommand.reportIn(folder));
    print(comparison::toText, comparison::toJson);
    Result last = comparison.last();
    String lastFolder = folder.folder(Labels.of(last.run().engine())).toString();
    InteractiveRun.requireFinished(last, storage.site().resumeCommand(lastFolder));
    comparison.requireAgreement();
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
