package dev.warpstep.cli.internal.command;

import com.google.common.base.Splitter;
import dev.warpstep.InvalidInputException;
import dev.warpstep.Simulation;
import dev.warpstep.analysis.Estimation;
import dev.warpstep.analysis.EstimationResult;
import dev.warpstep.analysis.internal.estimation.EstimateFolder;
import dev.warpstep.analysis.internal.estimation.EstimateSet;
import dev.warpstep.cli.internal.display.ResultTable;
import dev.warpstep.cli.internal.display.Table;
import dev.warpstep.cli.internal.display.TerminalFigures;
import dev.warpstep.cli.internal.option.ExperimentOptions;
import dev.warpstep.cli.internal.option.MethodOptions;
import dev.warpstep.cli.internal.option.ModelFinder;
import dev.warpstep.cli.internal.option.OptionValues;
import dev.warpstep.cli.internal.option.PeerOptions;
import dev.warpstep.cli.internal.option.StorageOptions;
import dev.warpstep.internal.files.filesystem.Folder;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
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

  private record Sweep(String parameter, List<String> values) {
    static Sweep parse(String text) {
      Map.Entry<String, String> given =
          OptionValues.assignments("--sweep", List.of(text)).entrySet().iterator().next();
      List<String> values = Splitter.on(',').trimResults().splitToList(given.getValue());
      if (values.contains("")) {
        throw new InvalidInputException("--sweep has an empty value in '" + text + "'.");
      }
      return new Sweep(given.getKey(), values);
    }
  }

  @Override
  void execute() throws IOException {
    if (out != null || sweep != null) {
      storage.inFolder(out, () -> storage.freshFolder("estimate"), this::store);
    } else {
      EstimateSet estimates = estimate();
      print(() -> text(estimates), estimates::toJson);
    }
  }

  private void store(Folder folder) throws IOException {
    EstimateFolder claimed = EstimateFolder.claim(folder, storage.overwrite());
    EstimateSet estimates = estimate();
    claimed.write(estimates, method.metrics());
    String report = ReportCommand.reportIn(folder);
    print(
        () -> text(estimates) + "\nReport: " + report,
        () -> estimates.toJson().put("report", report));
  }

  private EstimateSet estimate() {
    Simulation base =
        storage.applyTo(peers.applyTo(models.find(model))).onWarning(messages()::println);
    boolean automatic = experiment.asksForAutomaticWarmup();
    Simulation simulation =
        automatic ? experiment.applyAllButWarmupTo(base) : experiment.applyTo(base);
    Estimation plain = method.estimationOf(simulation);
    Estimation estimation = automatic ? plain.automaticWarmup() : plain;
    Sweep points = sweep == null ? null : Sweep.parse(sweep);
    if (points != null && experiment.sets(points.parameter())) {
      throw new InvalidInputException("Both -p and --sweep set '" + points.parameter() + "'.");
    }
    long began = System.nanoTime();
    Map<String, EstimationResult> results =
        points == null
            ? Map.of("", estimation.run())
            : estimation.sweep(points.parameter(), points.values());
    double seconds = (System.nanoTime() - began) / 1e9;
    return new EstimateSet(
        method.method(), points == null ? null : points.parameter(), results, seconds);
  }

  private static String text(EstimateSet estimates) {
    Table table = new Table();
    estimates.table(TerminalFigures::metric, ResultTable.MOST_METRICS).forEach(table::add);
    List<String> notes = new ArrayList<>(estimates.notes());
    if (estimates.metrics().size() > ResultTable.MOST_METRICS) {
      notes.add("More metrics are in --json and estimate.csv.");
    }
    return String.join("\n\n", estimates.heading(), table.asFigures(), String.join("\n", notes));
  }
}
