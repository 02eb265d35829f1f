package dev.warpstep.cli.internal;

import dev.warpstep.Engine;
import dev.warpstep.Result;
import dev.warpstep.Simulation;
import dev.warpstep.internal.store.ResultJson;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "run", description = "Run one simulation.")
final class RunCommand extends Subcommand {
  @Parameters(paramLabel = "MODEL", description = ModelFinder.DESCRIPTION)
  private String model = "";

  @Option(
      names = "--engine",
      paramLabel = "NAME",
      completionCandidates = EngineNames.class,
      description = "One of ${COMPLETION-CANDIDATES} (default: ${DEFAULT-VALUE}).")
  private String engineName = "async";

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Store result.json and the trace here (default: store nothing).")
  private @Nullable String out;

  @Mixin private ModelFinder models = new ModelFinder();
  @Mixin private SimulationOptions options = new SimulationOptions();
  @Mixin private StorageOptions storage = new StorageOptions();

  @Override
  void execute() {
    Engine engine = EngineNames.parse(engineName);
    Simulation simulation = storage.applyTo(options.applyTo(Simulation.of(models.find(model))));
    String folder = out == null ? spareFolder() : out;
    Simulation storing = out == null ? simulation.checkpointIn(folder) : simulation.out(folder);
    Result result = AttendedRun.attend(storing, engine, messages(), Simulation::run);
    print(
        () -> ResultTable.of(List.of(result)) + (out == null ? "" : "\n\nStored in " + out),
        () -> ResultJson.toTree(result));
    AttendedRun.requireFinished(result, storage.site().resumeCommand(folder));
  }

  /** Names a folder that comes to exist only if the run writes a checkpoint. */
  private static String spareFolder() {
    return "warpstep-out/run-"
        + Long.toString(System.currentTimeMillis(), Character.MAX_RADIX)
        + "-"
        + ProcessHandle.current().pid();
  }
}
