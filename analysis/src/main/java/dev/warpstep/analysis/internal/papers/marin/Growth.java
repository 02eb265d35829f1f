package dev.warpstep.analysis.internal.papers.marin;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.warpstep.analysis.internal.papers.DataTable;
import dev.warpstep.analysis.internal.papers.PowerLaw;
import dev.warpstep.analysis.internal.supersteps.theory.Formulas;
import dev.warpstep.internal.files.result.Json;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** The quantities that the paper says grow as a square root, fitted along each curve. */
enum Growth {
  ASYNC_WITH_DENSITY("Hold model: ASYNC's supersteps against D", "P"),
  HOLD_RATIO_WITH_PEERS("Hold model: R_S ln ln P against P", "D"),
  RATIO_WITH_PEERS("Closed network: R_S against P", "LPs per peer"),
  RATIO_WITH_LPS("Closed network: R_S against LPs per peer", "P");

  private static final int FEWEST_POINTS = 3;

  private final String description;
  private final String fixed;

  Growth(String description, String fixed) {
    this.description = description;
    this.fixed = fixed;
  }

  /** Returns the fits by the value of the quantity that is fixed along the curve. */
  Map<Integer, PowerLaw> fits(Measurements data) {
    List<ScenarioCounts> network = Measurements.onManyPeers(data.network());
    ToDoubleFunction<ScenarioCounts> ratio = cell -> cell.mean(Measure.SUPERSTEP_RATIO);
    return switch (this) {
      case ASYNC_WITH_DENSITY ->
          fit(
              data.largeHold(),
              ScenarioCounts::peers,
              ScenarioCounts::density,
              cell -> cell.mean(Measure.ASYNC_SUPERSTEPS_PER_TIME));
      case HOLD_RATIO_WITH_PEERS ->
          fit(
              data.largeHold(),
              ScenarioCounts::density,
              ScenarioCounts::peers,
              cell -> ratio.applyAsDouble(cell) * Formulas.logLog(cell.peers()));
      case RATIO_WITH_PEERS ->
          fit(network, ScenarioCounts::lpsPerPeer, ScenarioCounts::peers, ratio);
      case RATIO_WITH_LPS -> fit(network, ScenarioCounts::peers, ScenarioCounts::lpsPerPeer, ratio);
    };
  }

  String curve(int key) {
    return description + ", at " + fixed + " = " + key;
  }

  Stream<ObjectNode> rows(Measurements data) {
    return fits(data).entrySet().stream().map(fit -> row(fit.getKey(), fit.getValue()));
  }

  private ObjectNode row(int key, PowerLaw fit) {
    ObjectNode row = Json.object().put("curve", curve(key)).put("coefficient", fit.coefficient());
    DataTable.put(row, "exponent", fit.exponent());
    return row;
  }

  private static Map<Integer, PowerLaw> fit(
      List<ScenarioCounts> cells,
      Function<ScenarioCounts, Integer> key,
      ToDoubleFunction<ScenarioCounts> x,
      ToDoubleFunction<ScenarioCounts> y) {
    Map<Integer, PowerLaw> fits = new TreeMap<>();
    ScenarioCounts.curves(cells, key)
        .forEach(
            (value, curve) -> {
              if (curve.size() >= FEWEST_POINTS) {
                fits.put(value, PowerLaw.fit(curve, x, y));
              }
            });
    return fits;
  }
}
