package dev.warpstep.cli.internal.command;

import dev.warpstep.Engine;
import dev.warpstep.InvalidInputException;
import dev.warpstep.Result;
import dev.warpstep.Simulation;
import dev.warpstep.SimulationException;
import dev.warpstep.analysis.Comparison;
import dev.warpstep.analysis.ComparisonResult;
import dev.warpstep.analysis.internal.comparison.ComparisonRun;
import dev.warpstep.cli.internal.display.InteractiveRun;
import dev.warpstep.cli.internal.option.EngineNames;
import dev.warpstep.cli.internal.option.MachineOptions;
import dev.warpstep.cli.internal.option.ModelFinder;
import dev.warpstep.cli.internal.option.SimulationOptions;
import dev.warpstep.cli.internal.option.StorageOptions;
import dev.warpstep.internal.base.text.Labels;
import dev.warpstep.internal.files.filesystem.Folder;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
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

  private void compare(Simulation simulation, List<Engine> engines, Folder folder) {
    List<Result> finished = new ArrayList<>();
    ComparisonResult result;
    try (InteractiveRun attended = new InteractiveRun(Labels.of(engines.get(0)), messages())) {
      Consumer<Result> next =
          run -> {
            finished.add(run);
            attended.relabel(Labels.of(engines.get(finished.size() % engines.size())));
          };
      result =
          Comparison.of(attended.applyTo(simulation))
              .engines(engines.toArray(Engine[]::new))
              .out(folder.toString())
              .onResult(next)
              .run();
    } catch (SimulationException | InvalidInputException e) {
      if (!finished.isEmpty()) {
        print(new ComparisonResult(finished, Optional.empty()));
      }
      throw e;
    }
    print(result);
    Result last = finished.get(finished.size() - 1);
    InteractiveRun.requireFinished(
        last,
        storage
            .site()
            .resumeCommand(ComparisonRun.folderOf(last.run().engine(), folder).toString()));
    if (result.difference().isPresent()) {
      throw new SimulationException(
          "The engines disagree; 'warpstep verify' looks for the cause in the model.");
    }
  }

  private void print(ComparisonResult result) {
    ComparisonOutput output = new ComparisonOutput(result);
    print(output::toText, output::toJson);
  }
}
