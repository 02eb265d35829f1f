package dev.warpstep.analysis.internal.estimation.output;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.collect.Maps;
import com.google.common.collect.Streams;
import dev.warpstep.RunDescription;
import dev.warpstep.analysis.EstimationGrid;
import dev.warpstep.analysis.EstimationGrid.Point;
import dev.warpstep.analysis.EstimationResult;
import dev.warpstep.internal.base.text.Labels;
import dev.warpstep.internal.files.result.MetricJson;
import dev.warpstep.internal.files.result.ResultKind;

/** An estimate's result.json. */
public final class GridJson {
  private GridJson() {}

  /** Takes a grid with one or more points. */
  public static ObjectNode of(EstimationGrid grid) {
    GridSummary summary = new GridSummary(grid);
    RunDescription run = summary.run();
    ObjectNode tree = ResultKind.ESTIMATE.newDocument().put("model", run.model());
    summary.fixedParameters().forEach(tree.putObject("parameters")::put);
    tree.put("method", Labels.of(grid.method())).put("peers", run.peers()).put("seed", run.seed());
    tree.putObject("seconds").put("total", grid.seconds());
    tree.put("complete", grid.shortfall().isEmpty());
    grid.shortfall().ifPresent(shortfall -> tree.put("failure", shortfall.cause()));
    summary.warnings().forEach(tree.putArray("warnings")::add);
    if (grid.parameters().isEmpty()) {
      describe(grid.at(), tree);
    } else {
      describeSweep(grid, tree.putObject("sweep"));
    }
    return tree;
  }

  private static void describeSweep(EstimationGrid grid, ObjectNode sweep) {
    sweep.put("parameter", String.join(",", grid.parameters()));
    grid.parameters().forEach(sweep.putArray("parameters")::add);
    ArrayNode points = sweep.putArray("points");
    Point first = grid.points().get(0);
    for (Point point : grid.points()) {
      ObjectNode node = points.addObject().put("value", String.join(",", point.values()));
      Streams.forEachPair(
          grid.parameters().stream(), point.values().stream(), node.putObject("values")::put);
      describe(point.result(), node.put("complete", point.complete()));
      point.result().warnings().forEach(node.putArray("warnings")::add);
      if (!point.values().equals(first.values()) && !point.result().replications().isEmpty()) {
        MetricJson.putAll(
            node.putObject("differences"),
            Maps.asMap(
                point.result().metrics().keySet(),
                name -> GridSummary.differenceOf(point, first, name)));
      }
    }
    grid.shortfall()
        .ifPresent(
            shortfall ->
                shortfall.unfinished().stream()
                    .map(values -> String.join(",", values))
                    .forEach(sweep.putArray("unfinished")::add));
  }

  private static void describe(EstimationResult result, ObjectNode tree) {
    tree.put("end", result.run().end()).put("warmup", result.run().warmup());
    tree.put("automaticWarmup", result.run().automaticWarmup())
        .put("horizon", Labels.of(result.run().horizon()));
    tree.put("approximate", result.approximate());
    result.notes().forEach(tree.putArray("notes")::add);
    MetricJson.putAll(tree.putObject("metrics"), result.metrics());
  }
}
