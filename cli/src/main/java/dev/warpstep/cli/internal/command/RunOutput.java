package dev.warpstep.cli.internal.command;

import dev.warpstep.InvalidInputException;
import dev.warpstep.Result;
import dev.warpstep.SimulationException;
import dev.warpstep.StopReason;
import dev.warpstep.analysis.internal.report.RunReport;
import dev.warpstep.cli.internal.display.ResultTable;
import dev.warpstep.internal.files.filesystem.Folder;
import dev.warpstep.internal.files.result.ResultJson;
import dev.warpstep.internal.files.result.StoredRun;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * The end of a run, new or resumed: its result is printed even if that could not be stored, and a
 * stored one gets its report.
 *
 * @param named the metrics to show first
 * @param out the folder that the result is stored in, if it is
 */
record RunOutput(
    Subcommand command,
    Function<String, Folder> folders,
    List<String> named,
    Optional<String> out) {
  Result of(Supplier<Result> run) {
    try {
      Result result = run.get();
      print(
          result,
          out.map(
                  folder ->
                      "\n\nStored in "
                          + folder
                          + report(folder, result).map(page -> "\nReport: " + page).orElse(""))
              .orElse(""));
      return result;
    } catch (SimulationException e) {
      e.result().ifPresent(unstored -> print(unstored, ""));
      throw e;
    }
  }

  /** An interrupted run may lie beside an earlier result, and someone is waiting for it to stop. */
  private Optional<String> report(String location, Result result) {
    if (result.stopReason() == StopReason.INTERRUPTED) {
      return Optional.empty();
    }
    try {
      Folder folder = folders.apply(location);
      RunReport.writeOwn(StoredRun.of(folder, result));
      return Optional.of(RunReport.locationIn(folder));
    } catch (InvalidInputException | IOException e) {
      command
          .messages()
          .println("Warning: The result is stored, but not its report. " + e.getMessage());
      return Optional.empty();
    }
  }

  private void print(Result result, String footer) {
    command.print(() -> ResultTable.of(result, named) + footer, () -> ResultJson.toTree(result));
  }
}
