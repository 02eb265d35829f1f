package dev.warpstep.cli.internal.command;

import dev.warpstep.Engine;
import dev.warpstep.InvalidInputException;
import dev.warpstep.Result;
import dev.warpstep.Simulation;
import dev.warpstep.SimulationException;
import dev.warpstep.analysis.Comparison;
import dev.warpstep.analysis.ComparisonResult;
import dev.warpstep.cli.internal.display.InteractiveRun;
import dev.warpstep.cli.internal.option.SiteOption;
import dev.warpstep.internal.base.text.Labels;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;

/** A comparison, new or resumed, for someone who is waiting. What finished is printed first. */
record AttendedComparison(
    Subcommand command, SiteOption site, List<Engine> engines, String folder) {
  void attend(Simulation simulation, Function<Comparison, ComparisonResult> how) {
    String resumeCommand = site.resumeCommand(folder);
    List<Result> finished = new ArrayList<>();
    ComparisonResult result;
    try (InteractiveRun attended =
        new InteractiveRun(Labels.of(engines.get(0)), command.messages(), resumeCommand)) {
      Consumer<Result> next =
          run -> {
            finished.add(run);
            if (finished.size() < engines.size()) {
              attended.relabel(Labels.of(engines.get(finished.size())));
            }
          };
      result =
          how.apply(
              Comparison.of(attended.applyTo(simulation))
                  .engines(engines.toArray(Engine[]::new))
                  .out(folder)
                  .onResult(next));
    } catch (SimulationException | InvalidInputException e) {
      if (!finished.isEmpty()) {
        print(new ComparisonResult(finished, Optional.empty()));
      }
      throw e;
    }
    print(result);
    InteractiveRun.requireFinished(finished.get(finished.size() - 1), resumeCommand);
    if (result.difference().isPresent()) {
      throw new SimulationException(
          "The engines disagree; 'warpstep verify' looks for the cause in the model.");
    }
  }

  private void print(ComparisonResult result) {
    ComparisonOutput output = new ComparisonOutput(result);
    command.print(output::toText, output::toJson);
  }
}
