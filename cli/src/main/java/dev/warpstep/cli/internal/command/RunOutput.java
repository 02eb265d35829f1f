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
 * @param out says after the run which folder the result is stored in, if it is
 */
record RunOutput(
    Subcommand command,
    Function<String, Folder> folders,
    List<String> named,
    Supplier<Optional<String>> out) {
  Result of(Supplier<Result> run) {
    try {
      Result result = run.get();
      out.get().ifPresentOrElse(folder -> printStored(result, folder), () -> print(result, ""));
      return result;
    } catch (SimulationException e) {
      e.result().ifPresent(unstored -> print(unstored, ""));
      throw e;
    }
  }

  private void printStored(Result result, String location) {
    String footer = "\n\nStored in " + location;
    try {
      footer += report(location, result).map(page -> "\nReport: " + page).orElse("");
    } catch (InvalidInputException | IOException e) {
      throw new SimulationException(
          "The result is stored, but not its report. " + e.getMessage(), e);
    } finally {
      print(result, footer);
    }
  }

  /** An interrupted run may lie beside an earlier result, and someone is waiting for it to stop. */
  private Optional<String> report(String location, Result result) throws IOException {
    if (result.stopReason() == StopReason.INTERRUPTED) {
      return Optional.empty();
    }
    Folder folder = folders.apply(location);
    RunReport.writeOwn(StoredRun.of(folder, result));
    return Optional.of(RunReport.locationIn(folder));
  }

  private void print(Result result, String footer) {
    command.print(() -> ResultTable.of(result, named) + footer, () -> ResultJson.toTree(result));
  }
}
