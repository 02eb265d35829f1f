package dev.warpstep.cli.internal.command;

import dev.warpstep.Simulation;
import dev.warpstep.cli.internal.option.ExperimentOptions;
import dev.warpstep.cli.internal.option.FreshFolder;
import dev.warpstep.cli.internal.option.MethodOptions;
import dev.warpstep.cli.internal.option.ModelFinder;
import dev.warpstep.cli.internal.option.PeerOptions;
import dev.warpstep.cli.internal.option.SeriesOptions;
import dev.warpstep.cli.internal.option.StorageOptions;
import dev.warpstep.cli.internal.option.SweepOption;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code warpstep estimate}. */
@Command(
    name = "estimate",
    description = "Estimate a model's metrics with confidence intervals, on many peers.")
public final class EstimateCommand extends Subcommand {
  @Parameters(paramLabel = "MODEL", description = ModelFinder.DESCRIPTION)
  private String model = "";

  @Mixin private MethodOptions method = new MethodOptions();

  @Mixin private SweepOption sweep = new SweepOption();
  @Mixin private SeriesOptions series = new SeriesOptions();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description =
          "Store the result, its tables and report.html here (default for a sweep or a series: in warpstep-out).")
  private @Nullable String out;

  @Mixin private ModelFinder models = new ModelFinder();
  @Mixin private ExperimentOptions experiment = new ExperimentOptions();
  @Mixin private PeerOptions peers = new PeerOptions();
  @Mixin private StorageOptions storage = new StorageOptions();

  @Override
  void execute() throws IOException {
    Simulation simulation =
        series.applyTo(experiment.applyTo(storage.applyTo(peers.applyTo(models.find(model)))));
    sweep.defaultTo(simulation, experiment);
    unused().warn("on an estimate, whose pieces each run on one peer", "--partition");
    unused().warnWithout("--out", "--overwrite");
    if (out != null || sweep.isGiven() || series.isWanted()) {
      storage.inFolder(
          out,
          () -> storage.freshFolder("estimate"),
          folder -> estimate(simulation, folder.toString(), true));
    } else {
      FreshFolder.withSpare(
          "estimate", spare -> estimate(simulation.checkpointIn(spare), spare, false));
    }
  }

  private void estimate(Simulation simulation, String folder, boolean alwaysStores) {
    new EstimateOutput(this, method.metrics(), storage.site().resumeCommand(folder))
        .attend(
            simulation,
            attended -> sweep.applyTo(method.estimationOf(attended), experiment),
            estimation -> (alwaysStores ? estimation.out(folder) : estimation).runGrid());
  }
}
