package dev.warpstep.cli.internal.command;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.warpstep.StopReason;
import dev.warpstep.analysis.ComparisonResult;
import dev.warpstep.cli.internal.display.ResultTable;
import dev.warpstep.internal.files.result.ResultJson;

/**
 * A comparison as text and as JSON. Only one that has a report and was not interrupted has a
 * verdict.
 */
record ComparisonOutput(ComparisonResult result) {
  String toText() {
    String verdict =
        result
            .difference()
            .map(clause -> "The engines DISAGREE: " + clause + ".")
            .orElse("The digests and the metrics are equal.");
    return ResultTable.comparing(result.runs())
        + result
            .report()
            .map(report -> "\n\n" + (hasVerdict() ? verdict + "\n" : "") + "Report: " + report)
            .orElse("");
  }

  JsonNode toJson() {
    ObjectNode document = Subcommand.newDocument();
    document
        .put("digestsEqual", hasVerdict() ? result.digestsEqual() : null)
        .put("metricsEqual", hasVerdict() ? result.metricsEqual() : null)
        .put("report", result.report().orElse(null));
    document.putArray("runs").addAll(result.runs().stream().map(ResultJson::toTree).toList());
    return document;
  }

  private boolean hasVerdict() {
    return result.report().isPresent()
        && result.runs().stream().noneMatch(run -> run.stopReason() == StopReason.INTERRUPTED);
  }
}
