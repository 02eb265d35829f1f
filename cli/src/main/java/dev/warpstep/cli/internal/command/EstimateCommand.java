package dev.warpstep.cli.internal.command;

import com.google.common.base.Splitter;
import dev.warpstep.InvalidInputException;
import dev.warpstep.Simulation;
import dev.warpstep.analysis.internal.estimation.plan.EstimateFolder;
import dev.warpstep.analysis.internal.estimation.plan.EstimatePlan;
import dev.warpstep.analysis.internal.estimation.plan.EstimateRun;
import dev.warpstep.analysis.internal.estimation.plan.EstimateSet;
import dev.warpstep.analysis.internal.estimation.plan.Sweep;
import dev.warpstep.cli.internal.display.InteractiveRun;
import dev.warpstep.cli.internal.option.ExperimentOptions;
import dev.warpstep.cli.internal.option.MethodOptions;
import dev.warpstep.cli.internal.option.ModelFinder;
import dev.warpstep.cli.internal.option.OptionValues;
import dev.warpstep.cli.internal.option.PeerOptions;
import dev.warpstep.cli.internal.option.StorageOptions;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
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

  @Option(
      names = "--sweep",
      paramLabel = "NAME=A,B,C",
      description = "Estimate at each value of a parameter, on common random numbers.")
  private @Nullable String sweep;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Store result.json and report.html here (a sweep's default: in warpstep-out).")
  private @Nullable String out;

  @Mixin private ModelFinder models = new ModelFinder();
  @Mixin private ExperimentOptions experiment = new ExperimentOptions();
  @Mixin private PeerOptions peers = new PeerOptions();
  @Mixin private StorageOptions storage = new StorageOptions();

  @Override
  void execute() throws IOException {
    Simulation base = storage.applyTo(peers.applyTo(models.find(model)));
    boolean automatic = experiment.asksForAutomaticWarmup();
    Simulation simulation =
        automatic ? experiment.applyAllButWarmupTo(base) : experiment.applyTo(base);
    EstimatePlan plan = method.plan(automatic, sweep == null ? null : parse(sweep));
    EstimateOutput output = new EstimateOutput(this, storage.site());
    try (InteractiveRun attended = new InteractiveRun("estimate", messages())) {
      EstimateRun run = new EstimateRun(attended.applyTo(simulation), plan);
      if (out != null || sweep != null) {
        store(run, run::asFarAsPossible, output);
        return;
      }
      EstimateSet estimates = run.asFarAsPossible();
      if (estimates.shortfall() != null && EstimateFolder.isWantedBy(run)) {
        store(run, () -> estimates, output);
      } else {
        output.print(estimates);
      }
    }
  }

  private void store(EstimateRun run, Supplier<EstimateSet> estimates, EstimateOutput output)
      throws IOException {
    storage.inFolder(
        out,
        () -> storage.freshFolder("estimate"),
        folder -> {
          try (EstimateFolder claimed = EstimateFolder.claim(folder, storage.overwrite(), run)) {
            output.storeAndPrint(estimates.get(), claimed, folder);
          }
        });
  }

  private Sweep parse(String text) {
    Map.Entry<String, String> given =
        OptionValues.assignments("--sweep", List.of(text)).entrySet().iterator().next();
    List<String> values = Splitter.on(',').trimResults().splitToList(given.getValue());
    if (values.contains("")) {
      throw new InvalidInputException("--sweep has an empty value in '" + text + "'.");
    }
    if (experiment.sets(given.getKey())) {
      throw new InvalidInputException("Both -p and --sweep set '" + given.getKey() + "'.");
    }
    return new Sweep(given.getKey(), values);
  }
}
