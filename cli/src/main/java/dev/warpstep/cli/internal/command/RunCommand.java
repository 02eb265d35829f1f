package dev.warpstep.cli.internal.command;

import dev.warpstep.InvalidInputException;
import dev.warpstep.Result;
import dev.warpstep.Simulation;
import dev.warpstep.cli.internal.display.InteractiveRun;
import dev.warpstep.cli.internal.option.EngineNames;
import dev.warpstep.cli.internal.option.EventLogOptions;
import dev.warpstep.cli.internal.option.FreshFolder;
import dev.warpstep.cli.internal.option.ModelFinder;
import dev.warpstep.cli.internal.option.RunLengthOptions;
import dev.warpstep.cli.internal.option.SeriesOptions;
import dev.warpstep.cli.internal.option.SimulationOptions;
import dev.warpstep.cli.internal.option.StorageOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code warpstep run}. */
@Command(name = "run", description = "Run one simulation.")
public final class RunCommand extends Subcommand {

  @Parameters(paramLabel = "MODEL", description = ModelFinder.DESCRIPTION)
  private String model = "";

  @Option(
      names = "--engine",
      paramLabel = "NAME",
      completionCandidates = EngineNames.class,
      description =
          "One of ${COMPLETION-CANDIDATES}, or auto, which uses as many peers as pay (default: auto, or async with --peers).")
  private @Nullable String engineName;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Store result.json, the trace and report.html here (default: store nothing).")
  private @Nullable String out;

  @Mixin private ModelFinder models = new ModelFinder();
  @Mixin private SimulationOptions options = new SimulationOptions();
  @Mixin private RunLengthOptions length = new RunLengthOptions();
  @Mixin private SeriesOptions series = new SeriesOptions();
  @Mixin private EventLogOptions log = new EventLogOptions();
  @Mixin private StorageOptions storage = new StorageOptions();
  @Mixin private DetachOption detach = new DetachOption();

  @Override
  void execute() throws IOException {
    if (out == null && (log.isWanted() || series.isWanted())) {
      throw new InvalidInputException(
          "The "
              + (log.isWanted() ? "event log" : "series")
              + " needs a folder; give one with --out.");
    }
    Simulation simulation =
        storage.applyTo(series.applyTo(length.applyTo(options.applyTo(models.find(model)), false)));
    if (engineName != null) {
      simulation = EngineNames.applyTo(simulation, engineName);
    }
    if (detach.isWanted(storage.site())) {
      Simulation logged = log.applyTo(simulation);
      storage.inFolder(
          out,
          () -> storage.site().freshSharedFolder("run"),
          folder ->
              detach.submit(this, storage.site(), logged, folder.toString(), /* resumes= */ false));
    } else if (out != null) {
      run(log.applyTo(simulation).out(out), out);
    } else if (storage.site().isCluster()) {
      try (FreshFolder spare = storage.site().freshSharedFolder("run")) {
        String folder = spare.folder().toString();
        run(simulation.checkpointIn(folder), folder);
      }
    } else {
      runWithLocalSpare(simulation);
    }
  }

  /**
   * The folder is made only for a checkpoint, so a plain run works where nothing can be written.
   */
  private void runWithLocalSpare(Simulation simulation) throws IOException {
    Path spare = Path.of(FreshFolder.spareName("run"));
    run(simulation.checkpointIn(spare.toString()), spare.toString());
    if (Files.exists(spare)) {
      new FreshFolder(storage.folder(FreshFolder.PARENT), spare.getFileName().toString()).close();
    }
  }

  private void run(Simulation simulation, String folder) {
    String label = engineName == null ? "run" : engineName.strip().toLowerCase(Locale.ROOT);
    Result result =
        new RunOutput(this, storage::folder, length.metrics(), Optional.ofNullable(out))
            .of(() -> InteractiveRun.attend(simulation, label, messages(), Simulation::run));
    InteractiveRun.requireFinished(result, storage.site().resumeCommand(folder));
  }
}
