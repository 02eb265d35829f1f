package dev.warpstep.cli.internal.command;

import dev.warpstep.SimulationException;
import dev.warpstep.analysis.internal.estimation.plan.EstimateFolder;
import dev.warpstep.analysis.internal.estimation.plan.EstimateSet;
import dev.warpstep.cli.internal.display.ResultTable;
import dev.warpstep.cli.internal.display.Table;
import dev.warpstep.cli.internal.display.TerminalFigures;
import dev.warpstep.cli.internal.option.SiteOption;
import dev.warpstep.internal.files.filesystem.Folder;
import dev.warpstep.internal.files.filesystem.WriteException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * The end of an estimate, new or resumed. What finished is printed first, whatever then fails the
 * command.
 */
record EstimateOutput(Subcommand command, SiteOption site) {
  void print(EstimateSet estimates) {
    print(estimates, Optional.empty());
    if (estimates.shortfall() != null) {
      throw estimates.shortfall().cause();
    }
  }

  void storeAndPrint(EstimateSet estimates, EstimateFolder claimed, Folder given)
      throws IOException {
    try {
      claimed.write(estimates);
    } catch (IOException e) {
      print(estimates, Optional.empty());
      throw new SimulationException(
          WriteException.sentence(given, e) + " The estimate is not stored.", e);
    }
    print(estimates, Optional.of(ReportCommand.reportIn(claimed.folder())));
    if (estimates.shortfall() != null) {
      RuntimeException cause = estimates.shortfall().cause();
      if (cause instanceof SimulationException && claimed.canBeResumed()) {
        throw new SimulationException(
            cause.getMessage()
                + " What finished is kept. To go on, run: "
                + site.resumeCommand(given.toString()),
            cause);
      }
      throw cause;
    }
  }

  private void print(EstimateSet estimates, Optional<String> report) {
    if (!estimates.results().isEmpty()) {
      command.print(
          () -> text(estimates) + report.map(file -> "\nReport: " + file).orElse(""),
          () ->
              report
                  .map(file -> estimates.toJson().put("report", file))
                  .orElseGet(estimates::toJson));
    }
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
