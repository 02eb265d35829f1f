package dev.warpstep.cli.internal.command;

import dev.warpstep.Simulation;
import dev.warpstep.SimulationException;
import dev.warpstep.analysis.Estimation;
import dev.warpstep.analysis.EstimationGrid;
import dev.warpstep.analysis.internal.estimation.output.GridJson;
import dev.warpstep.cli.internal.display.EstimateTable;
import dev.warpstep.cli.internal.display.InteractiveRun;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * An estimate, new or resumed, for someone who is waiting. What finished is printed first, whatever
 * then fails the command.
 *
 * @param named the metrics to show first
 */
record EstimateOutput(Subcommand command, List<String> named, String resumeCommand) {
  void attend(
      Simulation simulation,
      Function<Simulation, Estimation> plan,
      Function<Estimation, EstimationGrid> how) {
    List<EstimationGrid> found = new ArrayList<>();
    try (InteractiveRun attended =
        new InteractiveRun("estimate", command.messages(), resumeCommand)) {
      found.add(
          how.apply(
              attended.applyTo(plan.apply(attended.applyTo(simulation))).onFailure(found::add)));
    } catch (SimulationException e) {
      boolean resumable =
          found.stream()
              .flatMap(grid -> grid.shortfall().stream())
              .anyMatch(EstimationGrid.Shortfall::resumable);
      throw resumable
          ? new SimulationException(
              e.getMessage() + " What finished is kept. To go on, run: " + resumeCommand, e)
          : e;
    } finally {
      found.stream().filter(grid -> !grid.points().isEmpty()).forEach(this::print);
    }
  }

  private void print(EstimationGrid grid) {
    command.print(
        () ->
            EstimateTable.of(grid, named)
                + grid.report().map(file -> "\nReport: " + file).orElse(""),
        () ->
            grid.report()
                .map(file -> GridJson.of(grid).put("report", file))
                .orElseGet(() -> GridJson.of(grid)));
  }
}
