package dev.warpstep.analysis.internal.report.model;

import dev.warpstep.TimeSeries;
import dev.warpstep.analysis.internal.report.page.Block;
import dev.warpstep.analysis.internal.report.page.Chart;
import dev.warpstep.analysis.internal.report.page.Paragraph;
import dev.warpstep.analysis.internal.report.page.Series;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Charts of metrics over time. */
public final class SeriesCharts {
  private static final int MOST_POINTS = 500;
  private static final int MOST_CURVES = 14;

  private SeriesCharts() {}

  /**
   * Returns a chart for each of the first metrics, with a curve for each of some series by its
   * name.
   */
  public static List<Block> of(Map<String, TimeSeries> byName) {
    List<String> metrics =
        byName.values().stream()
            .flatMap(series -> series.values().keySet().stream())
            .distinct()
            .toList();
    List<Block> charts = new ArrayList<>();
    for (String metric :
        MetricBlocks.featured(
            metrics,
            name ->
                byName.values().stream()
                    .flatMap(series -> series.values().getOrDefault(name, List.of()).stream())
                    .toList())) {
      Map<String, List<Series.Point>> curves = new LinkedHashMap<>();
      byName.forEach(
          (name, series) ->
              curves.put(byName.size() == 1 ? metric : name, pointsOf(series, metric)));
      charts.add(banded(metric + " over time", "Time", metric, curves));
    }
    if (charts.size() < metrics.size()) {
      charts.add(Paragraph.note("All recorded metrics are in series.csv."));
    }
    return charts;
  }

  /** Returns a chart of curves by name, each in the band of its points' errors. */
  public static Chart banded(
      String subject, String horizontal, String vertical, Map<String, List<Series.Point>> curves) {
    List<Series> lines =
        curves.entrySet().stream()
            .limit(MOST_CURVES)
            .map(curve -> new Series(curve.getKey(), curve.getValue()).styled(Series.Style.BAND))
            .toList();
    boolean hasBand =
        lines.stream().flatMap(line -> line.points().stream()).anyMatch(point -> point.error() > 0);
    String caption =
        subject
            + (hasBand ? ", with 95% intervals" : "")
            + (curves.size() > MOST_CURVES ? " (the first " + MOST_CURVES + " curves)" : "");
    return new Chart(caption, horizontal, vertical, lines);
  }

  /** A point stands in the middle of its window, or of several that it is the mean of. */
  private static List<Series.Point> pointsOf(TimeSeries series, String metric) {
    List<Double> values = series.values().getOrDefault(metric, List.of());
    List<Double> halfWidths =
        series.halfWidths().getOrDefault(metric, Collections.nCopies(values.size(), 0.0));
    int joined = 1 + (values.size() - 1) / MOST_POINTS;
    List<Series.Point> points = new ArrayList<>();
    for (int first = 0; first < values.size(); first += joined) {
      int end = Math.min(values.size(), first + joined);
      double mean = meanOf(values.subList(first, end));
      if (Double.isFinite(mean)) {
        points.add(
            new Series.Point(
                (series.times().get(first) + series.times().get(end)) / 2,
                mean,
                meanOf(halfWidths.subList(first, end))));
      }
    }
    return points;
  }

  private static double meanOf(List<Double> values) {
    return values.stream()
        .mapToDouble(Double::doubleValue)
        .filter(Double::isFinite)
        .average()
        .orElse(Double.NaN);
  }
}
