package dev.warpstep.analysis.internal.papers.marin;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.warpstep.analysis.internal.papers.DataTable;
import dev.warpstep.analysis.internal.papers.PowerLaw;
import dev.warpstep.analysis.internal.supersteps.theory.OrderStatistics;
import dev.warpstep.internal.files.result.Json;
import java.util.List;
import java.util.stream.Stream;

/**
 * All that the study measured. Along any one curve, cells are in rising order.
 *
 * @param hold the hold model with one LP per peer, by peers and density
 * @param shifted the same with a part of each delay fixed
 * @param unit the same with unit delays
 * @param network the closed network, by peers and LPs per peer
 * @param limited the hold model under limits on ASYNC's events per superstep
 * @param engines the real jobs
 * @param order the experiment on order statistics
 */
record Measurements(
    List<ScenarioCounts> hold,
    List<ScenarioCounts> shifted,
    List<ScenarioCounts> unit,
    List<ScenarioCounts> network,
    List<ScenarioCounts> limited,
    List<EnginePoint> engines,
    OrderStatistics order) {
  /** The values of P for T_p: spread evenly on a logarithmic axis, over the paper's D ≥ 10. */
  static final List<Integer> RANKS = List.of(1, 2, 5, 10, 20, 50, 100, 200, 500, 1000);

  /** Returns the cells in which ASYNC has no limit. */
  List<ScenarioCounts> unlimited() {
    return Stream.of(hold, shifted, unit, network).flatMap(List::stream).toList();
  }

  /** Returns the hold model's cells within the range that the paper's formulas are meant for. */
  List<ScenarioCounts> largeHold() {
    return onManyPeers(hold).stream().filter(cell -> cell.density() >= Scale.DENSITY).toList();
  }

  static List<ScenarioCounts> onManyPeers(List<ScenarioCounts> cells) {
    return cells.stream().filter(cell -> cell.peers() >= Scale.MANY_PEERS).toList();
  }

  PowerLaw timeAdvance() {
    return PowerLaw.fit(RANKS, rank -> rank, order::timeAdvance);
  }

  List<DataTable> tables() {
    return List.of(
        new DataTable("counts", unlimited().stream().map(ScenarioCounts::row).toList()),
        new DataTable(
            "limits",
            limited.stream().map(cell -> cell.row().put("eventLimit", cell.eventLimit())).toList()),
        new DataTable("engines", engines.stream().map(EnginePoint::row).toList()),
        new DataTable("order", RANKS.stream().map(this::orderRow).toList()),
        new DataTable(
            "fits", Stream.of(Growth.values()).flatMap(growth -> growth.rows(this)).toList()));
  }

  private ObjectNode orderRow(int rank) {
    return Json.object()
        .put("peers", rank)
        .put("timeAdvance", order.timeAdvance(rank))
        .put("value", order.value(rank));
  }
}
