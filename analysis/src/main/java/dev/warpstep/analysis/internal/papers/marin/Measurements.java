package dev.warpstep.analysis.internal.papers.marin;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.warpstep.analysis.internal.estimation.MeanEstimate;
import dev.warpstep.analysis.internal.papers.DataTable;
import dev.warpstep.analysis.internal.papers.PowerLaw;
import dev.warpstep.analysis.internal.supersteps.theory.OrderStatistics;
import dev.warpstep.internal.files.result.Json;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * All that the study measured. Along any one curve, cells are in rising order.
 *
 * @param hold the hold model with one LP per peer, by peers and density
 * @param shifted the same with a part of each delay fixed
 * @param unit the same with unit delays
 * @param network the closed network, by peers and LPs per peer
 * @param limited the hold model under limits on ASYNC's events per superstep
 * @param aggregation the hold model with several LPs on each peer
 * @param chain the model whose horizons form one causal chain
 * @param engines the real jobs
 * @param unlimitedRuns Time Warp with no window, without and with limits on its events
 * @param wallTimes on the direct exchange, and then on Hama's
 * @param order replications of the experiment on order statistics
 */
record Measurements(
    List<ScenarioCounts> hold,
    List<ScenarioCounts> shifted,
    List<ScenarioCounts> unit,
    List<ScenarioCounts> network,
    List<ScenarioCounts> limited,
    Aggregation aggregation,
    List<ScenarioCounts> chain,
    List<EnginePoint> engines,
    List<UnlimitedRuns> unlimitedRuns,
    List<WallTimes> wallTimes,
    List<OrderStatistics> order) {

  /**
   * The hold model on a fixed number of peers.
   *
   * @param split the same events on ever more LPs
   * @param growing ever more LPs of the same density
   */
  record Aggregation(List<ScenarioCounts> split, List<ScenarioCounts> growing) {}

  /** The values of P for T_p: spread evenly on a logarithmic axis, over the paper's D ≥ 10. */
  static final List<Integer> RANKS = List.of(1, 2, 5, 10, 20, 50, 100, 200, 500, 1000);

  /** Returns the cells in which ASYNC has no limit. */
  List<ScenarioCounts> unlimited() {
    return Stream.of(
            hold, shifted, unit, network, aggregation.split(), aggregation.growing(), chain)
        .flatMap(List::stream)
        .toList();
  }

  /** Returns the hold model's cells within the range that the paper's formulas are meant for. */
  List<ScenarioCounts> largeHold() {
    return onManyPeers(hold).stream().filter(cell -> cell.density() >= Scale.DENSITY).toList();
  }

  static List<ScenarioCounts> onManyPeers(List<ScenarioCounts> cells) {
    return cells.stream().filter(cell -> cell.peers() >= Scale.MANY_PEERS).toList();
  }

  /** Returns T_p. */
  MeanEstimate timeAdvance(int rank) {
    return MeanEstimate.of(order, each -> each.timeAdvance(rank));
  }

  /** Returns Z_P. */
  MeanEstimate orderedValue(int rank) {
    return MeanEstimate.of(order, each -> each.value(rank));
  }

  /** Returns a part of the regression of T_p on P. */
  MeanEstimate regression(ToDoubleFunction<PowerLaw> part) {
    return MeanEstimate.of(
        order, each -> part.applyAsDouble(PowerLaw.fit(RANKS, rank -> rank, each::timeAdvance)));
  }

  List<DataTable> tables() {
    return List.of(
        new DataTable("counts", unlimited().stream().map(ScenarioCounts::row).toList()),
        new DataTable(
            "limits",
            limited.stream().map(cell -> cell.row().put("eventLimit", cell.eventLimit())).toList()),
        new DataTable("engines", engines.stream().map(EnginePoint::row).toList()),
        new DataTable("unlimited", unlimitedRuns.stream().map(UnlimitedRuns::row).toList()),
        new DataTable("times", wallTimes.stream().map(WallTimes::row).toList()),
        new DataTable("order", RANKS.stream().map(this::orderRow).toList()),
        new DataTable(
            "fits", Stream.of(Growth.values()).flatMap(growth -> growth.rows(this)).toList()));
  }

  private ObjectNode orderRow(int rank) {
    return Json.object()
        .put("peers", rank)
        .put("timeAdvance", timeAdvance(rank).mean())
        .put("value", orderedValue(rank).mean());
  }
}
