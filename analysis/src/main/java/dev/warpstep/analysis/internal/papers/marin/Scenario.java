package dev.warpstep.analysis.internal.papers.marin;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.warpstep.Simulation;
import dev.warpstep.internal.base.text.Labels;
import dev.warpstep.internal.files.result.Json;

/** A model of a given size, and the time for which it runs. */
record Scenario(Workload workload, int lps, int density, double end) {
  Simulation simulation(long seed) {
    return workload
        .simulation()
        .parameter("lps", lps)
        .parameter("density", density)
        .end(end)
        .seed(seed);
  }

  /** Returns the paper's N: the pending events. */
  int pending() {
    return lps * density;
  }

  /** Starts a row of data. */
  ObjectNode row(int peers) {
    return Json.object()
        .put("model", Labels.of(workload))
        .put("peers", peers)
        .put("lps", lps)
        .put("density", density)
        .put("end", end);
  }
}
