package dev.warpstep.analysis.internal.estimation.plan;

import com.google.common.collect.Maps;
import dev.warpstep.Metric;
import dev.warpstep.analysis.internal.report.page.Bars;
import dev.warpstep.analysis.internal.report.page.Block;
import dev.warpstep.analysis.internal.report.page.Chart;
import dev.warpstep.analysis.internal.report.page.Figures;
import dev.warpstep.analysis.internal.report.page.Page;
import dev.warpstep.analysis.internal.report.page.Paragraph;
import dev.warpstep.analysis.internal.report.page.Section;
import dev.warpstep.analysis.internal.report.page.Series;
import dev.warpstep.analysis.internal.report.page.Table;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The report of an estimation: a chart for each chosen metric of a sweep, and a table. */
record EstimatePage(EstimateSet estimates, List<String> charted) {
  private static final int MOST_UNNAMED_CHARTS = 12;
  private static final int MOST_ROWS = 1000;

  Page toPage() {
    List<Block> notes =
        Stream.concat(Stream.of(estimates.heading()), estimates.notes().stream())
            .<Block>map(Paragraph::note)
            .toList();
    return new Page(
        "Estimates for " + estimates.run().model(),
        List.of(
            new Section("What was run", notes),
            new Section("Sweep", charts()),
            new Section("Means with 95% intervals", table())));
  }

  private List<Block> charts() {
    String parameter = estimates.swept();
    if (parameter == null) {
      return List.of();
    }
    boolean numeric =
        estimates.results().keySet().stream()
            .allMatch(value -> EstimateSet.asNumber(value).isPresent());
    return (charted.isEmpty()
            ? estimates.metrics().stream().limit(MOST_UNNAMED_CHARTS)
            : charted.stream())
        .filter(metric -> !byValue(metric).isEmpty())
        .map(metric -> numeric ? line(parameter, metric) : bars(parameter, metric))
        .toList();
  }

  private Block line(String parameter, String name) {
    List<Series.Point> points = new ArrayList<>();
    byValue(name)
        .forEach(
            (value, metric) ->
                points.add(
                    new Series.Point(
                        EstimateSet.asNumber(value).orElseThrow(),
                        metric.mean(),
                        metric.halfWidth())));
    points.sort(Comparator.comparingDouble(Series.Point::x));
    String caption = name + " against " + parameter + ", with 95% intervals";
    return new Chart(caption, parameter, name, List.of(new Series(name, points)));
  }

  private Block bars(String parameter, String name) {
    List<Bars.Bar> bars = new ArrayList<>();
    byValue(name).forEach((value, metric) -> bars.add(new Bars.Bar(value, List.of(metric.mean()))));
    return new Bars(name + " for each " + parameter, name, parameter, List.of(name), bars);
  }

  private List<Block> table() {
    List<List<String>> rows = estimates.table(Figures::metric, MOST_ROWS);
    Table table = new Table(rows.get(0), rows.subList(1, rows.size()), estimates.toCsv());
    return estimates.metrics().size() > MOST_ROWS
        ? List.of(table, Paragraph.note("More metrics are in estimate.csv."))
        : List.of(table);
  }

  private Map<String, Metric> byValue(String name) {
    return Maps.filterValues(
        Maps.transformValues(estimates.results(), result -> EstimateSet.metricOf(result, name)),
        metric -> Double.isFinite(metric.mean()));
  }
}
