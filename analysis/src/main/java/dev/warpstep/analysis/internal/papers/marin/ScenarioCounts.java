package dev.warpstep.analysis.internal.papers.marin;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.collect.Streams;
import dev.warpstep.analysis.internal.estimation.MeanEstimate;
import dev.warpstep.analysis.internal.papers.DataTable;
import dev.warpstep.analysis.internal.papers.Truth;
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

  /** Two neighbours on a curve. */
  record Step(ScenarioCounts from, ScenarioCounts to) {
    Truth rises(Measure measure) {
      return Truth.below(from.estimate(measure), to.estimate(measure));
    }

    Truth falls(Measure measure) {
      return new Step(to, from).rises(measure);
    }
  }

  /** Returns all neighbours on the curves of the same key. */
  static List<Step> steps(List<ScenarioCounts> cells, Function<ScenarioCounts, Integer> key) {
    return curves(cells, key).values().stream()
        .flatMap(curve -> Streams.zip(curve.stream(), curve.stream().skip(1), Step::new))
        .toList();
  }

  static List<ScenarioCounts> lastOfEach(
      List<ScenarioCounts> cells, Function<ScenarioCounts, Integer> key) {
    return curves(cells, key).values().stream().map(curve -> curve.get(curve.size() - 1)).toList();
  }

  static List<MeanEstimate> along(List<ScenarioCounts> cells, Measure measure) {
    return cells.stream().map(cell -> cell.estimate(measure)).toList();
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
