package dev.warpstep.cli.internal.command;

import dev.warpstep.Engine;
import dev.warpstep.Simulation;
import dev.warpstep.analysis.Comparison;
import dev.warpstep.cli.internal.option.EngineNames;
import dev.warpstep.cli.internal.option.MachineOptions;
import dev.warpstep.cli.internal.option.ModelFinder;
import dev.warpstep.cli.internal.option.SimulationOptions;
import dev.warpstep.cli.internal.option.StorageOptions;
import java.io.IOException;
import java.util.List;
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
    List<Engine> engines = Stream.of(engineNames.split(",", -1)).map(EngineNames::parse).toList();
    int peers = Math.max(FEWEST_DEFAULT_PEERS, MachineOptions.CORES_HERE);
    options.refuseBalancing();
    Simulation simulation = storage.applyTo(options.applyTo(models.find(model).peers(peers)));
    unused().warnOn(engines);
    unused().warnWithout("--out", "--overwrite");
    storage.inFolder(
        out,
        () -> storage.site().freshSharedFolder("compare"),
        folder ->
            new AttendedComparison(this, storage.site(), engines, folder.toString())
                .attend(simulation, Comparison::run));
  }
}
