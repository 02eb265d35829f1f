package dev.warpstep.analysis.internal.report.model;

import com.google.common.collect.Maps;
import dev.warpstep.Metric;
import dev.warpstep.analysis.internal.report.page.Block;
import dev.warpstep.analysis.internal.report.page.Cells;
import dev.warpstep.analysis.internal.report.page.Chart;
import dev.warpstep.analysis.internal.report.page.Csv;
import dev.warpstep.analysis.internal.report.page.Figures;
import dev.warpstep.analysis.internal.report.page.Series;
import dev.warpstep.analysis.internal.report.page.Table;
import dev.warpstep.internal.base.text.Numbers;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The table of metrics, and the histograms of tallies. */
public final class MetricBlocks {
  private static final int MOST_CHARTS = 12;
  private static final int DIGITS = 6;

  private record Column(
      String heading, ToDoubleFunction<Metric> value, Function<Metric, String> text) {
    Column(String heading, ToDoubleFunction<Metric> value, int digits) {
      this(heading, value, metric -> Figures.significant(value.applyAsDouble(metric), digits));
    }
  }

  private MetricBlocks() {}

  /**
   * Returns the first metrics that are worth a chart: those whose data are neither all 0 nor
   * another's.
   */
  public static List<String> featured(List<String> names, Function<String, List<Double>> data) {
    Map<List<Double>, String> firstWith = new LinkedHashMap<>();
    for (int index = 0; index < names.size() && firstWith.size() < MOST_CHARTS; index++) {
      List<Double> values = data.apply(names.get(index));
      if (values.stream().anyMatch(value -> Math.abs(value) > 0)) {
        firstWith.putIfAbsent(values, names.get(index));
      }
    }
    return List.copyOf(firstWith.values());
  }

  /** Returns a table of some of the metrics, and one of their quantiles if they have any. */
  public static List<Block> tables(List<String> names, Map<String, Metric> all) {
    Map<String, Metric> metrics = Maps.toMap(names, name -> Objects.requireNonNull(all.get(name)));
    List<Column> columns =
        new ArrayList<>(
            List.of(
                new Column(
                    "Mean",
                    Metric::mean,
                    metric -> Figures.significant(metric.mean(), Figures.digitsOf(metric, DIGITS))),
                new Column(
                    "Half-width",
                    Metric::halfWidth,
                    metric ->
                        Figures.significant(metric.halfWidth(), 2) + Figures.remarkOn(metric))));
    if (metrics.values().stream().anyMatch(metric -> !Double.isNaN(metric.minimum()))) {
      columns.add(new Column("Minimum", Metric::minimum, 4));
      columns.add(new Column("Maximum", Metric::maximum, 4));
    }
    Map<String, Metric> withQuantiles =
        Maps.filterValues(metrics, metric -> !metric.quantiles().isEmpty());
    Table means = table(metrics, columns, columns);
    return withQuantiles.isEmpty() ? List.of(means) : List.of(means, quantiles(withQuantiles));
  }

  private static Table quantiles(Map<String, Metric> metrics) {
    List<Column> shown = new ArrayList<>();
    List<Column> saved = new ArrayList<>();
    for (double p :
        metrics.values().stream()
            .flatMap(metric -> metric.quantiles().keySet().stream())
            .distinct()
            .sorted()
            .toList()) {
      String heading = "Quantile " + Numbers.exact(p);
      Column column =
          new Column(
              heading,
              metric -> metric.quantiles().getOrDefault(p, Double.NaN),
              metric -> Figures.quantile(metric, p));
      shown.add(column);
      saved.addAll(
          List.of(
              column,
              new Column(heading + " low", metric -> Figures.intervalOf(metric, p).low(), DIGITS),
              new Column(
                  heading + " high", metric -> Figures.intervalOf(metric, p).high(), DIGITS)));
    }
    return table(metrics, shown, saved);
  }

  private static Table table(Map<String, Metric> metrics, List<Column> shown, List<Column> saved) {
    List<List<String>> rows = new ArrayList<>();
    Csv exact = new Csv(Cells.row("Metric", saved.stream().map(Column::heading)));
    metrics.forEach(
        (name, metric) -> {
          rows.add(Cells.row(name, shown.stream().map(column -> column.text().apply(metric))));
          exact.row(
              Cells.row(name, saved.stream().map(column -> column.value().applyAsDouble(metric))));
        });
    return new Table(Cells.row("Metric", shown.stream().map(Column::heading)), rows, exact);
  }

  /** Returns a histogram for each of the first tallies that keep quantiles. */
  public static List<Block> distributions(Map<String, Metric> metrics) {
    Map<String, Map<Double, Double>> functions =
        Maps.transformValues(metrics, Metric::distribution);
    return featured(
            List.copyOf(metrics.keySet()),
            name -> flattened(functions.getOrDefault(name, Map.of())))
        .stream()
        .map(name -> histogram(name, functions.getOrDefault(name, Map.of())))
        .toList();
  }

  private static List<Double> flattened(Map<Double, Double> function) {
    return Stream.concat(function.keySet().stream(), function.values().stream()).toList();
  }

  private static Block histogram(String name, Map<Double, Double> function) {
    List<Double> bounds = List.copyOf(function.keySet());
    List<Double> shares = List.copyOf(function.values());
    int last = bounds.size() - 1;
    List<Series.Point> steps =
        IntStream.rangeClosed(0, last)
            .mapToObj(
                bin ->
                    new Series.Point(
                        bounds.get(bin),
                        bin == last ? 0 : 100 * (shares.get(bin + 1) - shares.get(bin))))
            .toList();
    String beyond =
        shares.get(last) < 1
            ? "; %s%% lie above %s"
                .formatted(
                    Figures.significant(100 * (1 - shares.get(last)), 2),
                    Numbers.exact(bounds.get(last)))
            : "";
    return new Chart(
        "The values of " + name + beyond,
        name,
        "% of the values",
        List.of(new Series(name, steps).styled(Series.Style.STEPS)));
  }
}
