package dev.warpstep.cli.internal.command;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.warpstep.Result;
import dev.warpstep.SimulationException;
import dev.warpstep.StopReason;
import dev.warpstep.cli.internal.display.ResultTable;
import dev.warpstep.internal.files.result.ResultJson;
import dev.warpstep.internal.run.client.Agreement;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The outcome of running one model on several engines.
 *
 * @param results the runs in order; only the last can have been interrupted
 * @param report the location of the report; null if the comparison did not get that far
 */
record EngineComparison(List<Result> results, @Nullable String report) {
  String toText() {
    if (report == null) {
      return ResultTable.of(results);
    }
    String verdict =
        agreement()
            .difference()
            .map(clause -> "The engines DISAGREE: " + clause + ".")
            .orElse("The digests and the metrics are equal.");
    return ResultTable.of(results)
        + "\n\n"
        + (interrupted() ? "" : verdict + "\n")
        + "Report: "
        + report;
  }

  JsonNode toJson() {
    ObjectNode document = Subcommand.newDocument();
    document
        .put("digestsEqual", lacksVerdict() ? null : agreement().digestsEqual())
        .put("metricsEqual", lacksVerdict() ? null : agreement().metricsEqual())
        .put("report", report);
    document.putArray("runs").addAll(results.stream().map(ResultJson::toTree).toList());
    return document;
  }

  void requireAgreement() {
    if (agreement().difference().isPresent()) {
      throw new SimulationException(
          "The engines disagree; 'warpstep verify' looks for the cause in the model.");
    }
  }

  private Result last() {
    return results.get(results.size() - 1);
  }

  private Agreement agreement() {
    return new Agreement(results);
  }

  private boolean lacksVerdict() {
    return report == null || interrupted();
  }

  private boolean interrupted() {
    return last().stopReason() == StopReason.INTERRUPTED;
  }
}
