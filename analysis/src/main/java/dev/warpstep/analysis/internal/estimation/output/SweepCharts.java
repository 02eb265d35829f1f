package dev.warpstep.analysis.internal.estimation.output;

import dev.warpstep.Metric;
import dev.warpstep.analysis.EstimationGrid;
import dev.warpstep.analysis.EstimationGrid.Point;
import dev.warpstep.analysis.internal.report.model.SeriesCharts;
import dev.warpstep.analysis.internal.report.page.Bars;
import dev.warpstep.analysis.internal.report.page.Block;
import dev.warpstep.analysis.internal.report.page.Series;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * A grid's metrics against its first numeric parameter, with a curve for each combination of the
 * others.
 */
record SweepCharts(EstimationGrid grid) {
  List<Block> of(List<String> metrics) {
    if (grid.parameters().isEmpty()) {
      return List.of();
    }
    OptionalInt axis =
        IntStream.range(0, grid.parameters().size())
            .filter(
                each ->
                    grid.points().stream()
                        .allMatch(
                            point -> GridSummary.asNumber(point.values().get(each)).isPresent()))
            .findFirst();
    return metrics.stream()
        .filter(metric -> !pointsWith(metric).isEmpty())
        .map(metric -> axis.isPresent() ? curves(axis.getAsInt(), metric) : bars(metric))
        .toList();
  }

  private Block curves(int axis, String name) {
    Map<String, List<Series.Point>> curves = new LinkedHashMap<>();
    for (Point point : pointsWith(name)) {
      String others =
          GridSummary.label(without(axis, grid.parameters()), without(axis, point.values()));
      Metric metric = GridSummary.metricOf(point, name);
      curves
          .computeIfAbsent(others.isEmpty() ? name : others, unused -> new ArrayList<>())
          .add(
              new Series.Point(
                  GridSummary.asNumber(point.values().get(axis)).orElseThrow(),
                  metric.mean(),
                  metric.halfWidth()));
    }
    curves.values().forEach(points -> points.sort(Comparator.comparingDouble(Series.Point::x)));
    String parameter = grid.parameters().get(axis);
    return SeriesCharts.banded(name + " against " + parameter, parameter, name, curves);
  }

  private Block bars(String name) {
    String parameters = String.join(", ", grid.parameters());
    List<Bars.Bar> bars =
        pointsWith(name).stream()
            .map(
                point ->
                    new Bars.Bar(
                        String.join(", ", point.values()),
                        List.of(GridSummary.metricOf(point, name).mean())))
            .toList();
    return new Bars(name + " for each " + parameters, name, parameters, List.of(name), bars);
  }

  private List<Point> pointsWith(String metric) {
    return grid.points().stream()
        .filter(point -> Double.isFinite(GridSummary.metricOf(point, metric).mean()))
        .toList();
  }

  private static List<String> without(int index, List<String> items) {
    List<String> others = new ArrayList<>(items);
    others.remove(index);
    return others;
  }
}
