package dev.warpstep.cli.internal.command;

import com.google.common.io.Closer;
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
import dev.warpstep.internal.files.result.RunFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BooleanSupplier;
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
      description =
          "Store result.json, the trace and report.html here (default: in warpstep-out, if the run has outputs).")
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

    Simulation simulation =
        storage.applyTo(
            series.applyTo(
                length.applyTo(options.applyTo(log.applyTo(models.find(model))), false)));
    if (engineName != null) {
      simulation = EngineNames.applyTo(simulation, engineName);
    }
    unused().warnOn(Objects.requireNonNullElse(engineName, EngineNames.AUTOMATIC));
    unused().warnWithout("--out", "--overwrite");
    if (detach.isWanted(storage.site())) {
      Simulation detached = simulation;
      storage.inFolder(
          out,
          () -> storage.site().freshSharedFolder("run"),
          folder ->
              detach.submit(
                  this, storage.site(), detached, folder.toString(), /* resumes= */ false));
    } else if (out != null) {
      run(simulation.out(out), out, () -> true);
    } else if (storage.site().isCluster()) {
      try (FreshFolder spare = storage.site().freshSharedFolder("run")) {
        runWithSpare(simulation, spare.folder().toString(), spare::holdsRun);
      }
    } else {
      runWithLocalSpare(simulation);
    }
  }

  /** The folder is made only if it is needed, so a short run with no outputs touches no file. */
  private void runWithLocalSpare(Simulation simulation) throws IOException {
    FreshFolder.withSpare(
        "run",
        spare ->
            runWithSpare(simulation, spare, () -> Files.exists(Path.of(spare, RunFolder.RUN))));
  }

  /** A run that has outputs is stored in the spare folder, which the user has yet to hear of. */
  private void runWithSpare(Simulation simulation, String spare, BooleanSupplier isStored)
      throws IOException {
    try (Closer atEnd = Closer.create()) {
      atEnd.register(
          () -> {
            if (isStored.getAsBoolean()) {
              messages().println("With no --out, the run's files are in " + spare + ".");
            }
          });
      run(simulation.checkpointIn(spare), spare, isStored);
    }
  }

  private void run(Simulation simulation, String folder, BooleanSupplier isStored) {
    String label = engineName == null ? "run" : engineName.strip().toLowerCase(Locale.ROOT);
    String resumeCommand = storage.site().resumeCommand(folder);
    Result result =
        new RunOutput(
                this,
                storage::folder,
                length.metrics(),
                () -> isStored.getAsBoolean() ? Optional.of(folder) : Optional.empty())
            .of(
                () ->
                    InteractiveRun.attend(
                        simulation, label, messages(), resumeCommand, Simulation::run));
    InteractiveRun.requireFinished(result, resumeCommand);
  }
}
