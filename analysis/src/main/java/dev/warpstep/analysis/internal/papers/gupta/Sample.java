package dev.warpstep.analysis.internal.papers.gupta;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.warpstep.analysis.internal.estimation.MeanEstimate;
import dev.warpstep.analysis.internal.papers.DataTable;
import dev.warpstep.internal.base.text.Labels;
import dev.warpstep.internal.files.result.Json;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** What one source says of one load, with an entry for each replication. */
record Sample(Source source, Load load, List<Performance> replications) {
  MeanEstimate estimate(ToDoubleFunction<Performance> measure) {
    return MeanEstimate.of(replications, measure);
  }

  double mean(ToDoubleFunction<Performance> measure) {
    return estimate(measure).mean();
  }

  ObjectNode row() {
    ObjectNode row =
        Json.object()
            .put("source", Labels.of(source))
            .put("processors", load.processors())
            .put("density", load.density());
    DataTable.put(row, "commitEfficiency", estimate(Performance::commitEfficiency));
    DataTable.put(row, "speedup", estimate(Performance::speedup));
    DataTable.put(row, "rollbackProbability", estimate(Performance::rollbackProbability));
    DataTable.put(row, "rollbackLength", estimate(Performance::rollbackLength));
    DataTable.put(row, "idleShare", estimate(Performance::idleShare));
    return row;
  }
}
