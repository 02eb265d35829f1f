package dev.warpstep.analysis.internal.papers.marin;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.warpstep.analysis.internal.estimation.MeanEstimate;
import dev.warpstep.analysis.internal.papers.DataTable;
import dev.warpstep.analysis.internal.supersteps.counting.Counts;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The replications of one scenario, counted for one machine. */
record ScenarioCounts(Scenario scenario, List<Counts> replications) {
  /** Sorts cells into curves: those with the same key, in their order. */
  static Map<Integer, List<ScenarioCounts>> curves(
      List<ScenarioCounts> cells, Function<ScenarioCounts, Integer> key) {
    return cells.stream().collect(Collectors.groupingBy(key, TreeMap::new, Collectors.toList()));
  }

  int peers() {
    return replications.get(0).machine().peers();
  }

  long eventLimit() {
    return replications.get(0).machine().eventLimit();
  }

  int lpsPerPeer() {
    return scenario.lps() / peers();
  }

  int density() {
    return scenario.density();
  }

  MeanEstimate estimate(Measure measure) {
    return MeanEstimate.of(replications, measure::of);
  }

  double mean(Measure measure) {
    return estimate(measure).mean();
  }

  ObjectNode row() {
    ObjectNode row = scenario.row(peers()).put("replications", replications.size());
    for (Measure measure : Measure.values()) {
      DataTable.put(row, measure.column(), estimate(measure));
    }
    return row;
  }
}
