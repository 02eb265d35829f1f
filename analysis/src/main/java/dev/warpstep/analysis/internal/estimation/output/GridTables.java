package dev.warpstep.analysis.internal.estimation.output;

import com.google.common.collect.Iterables;
import com.google.common.collect.Sets;
import dev.warpstep.Metric;
import dev.warpstep.RunDescription;
import dev.warpstep.TimeSeries;
import dev.warpstep.analysis.EstimationGrid;
import dev.warpstep.analysis.EstimationGrid.Point;
import dev.warpstep.analysis.EstimationMethod;
import dev.warpstep.analysis.internal.estimation.Seeds;
import dev.warpstep.analysis.internal.report.page.Csv;
import dev.warpstep.internal.base.text.CsvText;
import dev.warpstep.internal.base.text.Versions;
import dev.warpstep.internal.files.filesystem.Folder;
import dev.warpstep.internal.files.result.EarlierFiles;
import dev.warpstep.internal.files.result.SeriesFile;
import dev.warpstep.internal.files.result.TextFiles;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** An estimate's CSV files. */
public record GridTables(EstimationGrid grid) {
  private static final int FORMAT_VERSION = 1;

  private static final List<String> MEANS_COLUMNS =
      List.of(Versions.FIELD, "parameter", "value", "metric", "mean", "halfWidth", "approximate");

  /** A parameter's column gives way to these, in any of the tables. */
  private static final Set<String> OWN_COLUMNS =
      Sets.union(
          Set.copyOf(MEANS_COLUMNS),
          Set.of("incomplete", "replication", "seed", "time", "until", "difference"));

  /** Returns the names of the tables that an estimate has besides estimate.csv. */
  public static List<String> namesFor(
      EstimationMethod method, List<String> parameters, RunDescription run) {
    List<String> names = new ArrayList<>();
    if (method == EstimationMethod.REPLICATIONS) {
      names.add(EarlierFiles.REPLICATIONS);
      if (!parameters.isEmpty()) {
        names.add(EarlierFiles.DIFFERENCES);
      }
      run.sampling().ifPresent(series -> names.add(SeriesFile.NAME));
    }
    return names;
  }

  public void writeIn(Folder folder) throws IOException {
    TextFiles.replace(folder, EarlierFiles.ESTIMATE_TABLE, means().toString());
    for (String name : namesFor(grid.method(), grid.parameters(), new GridSummary(grid).run())) {
      TextFiles.replace(
          folder,
          name,
          switch (name) {
            case EarlierFiles.REPLICATIONS -> this::writeReplications;
            case EarlierFiles.DIFFERENCES -> this::writeDifferences;
            default -> this::writeSeries;
          });
    }
  }

  /**
   * Returns estimate.csv. Only a grid of several parameters has a column for each, and only an
   * incomplete one the last.
   */
  Csv means() {
    boolean several = grid.parameters().size() > 1;
    boolean marked = grid.shortfall().isPresent();
    List<String> headings = new ArrayList<>(MEANS_COLUMNS);
    headings.addAll(several ? parameterColumns("") : List.of());
    headings.addAll(marked ? List.of("incomplete") : List.of());
    Csv csv = new Csv(headings);
    for (Point point : grid.points()) {
      Object value =
          several ? String.join(",", point.values()) : Iterables.getFirst(cellsOf(point), "");
      point
          .result()
          .metrics()
          .forEach(
              (name, metric) -> {
                List<Object> row =
                    new ArrayList<>(
                        List.of(
                            FORMAT_VERSION,
                            String.join(",", grid.parameters()),
                            value,
                            name,
                            metric.mean(),
                            metric.halfWidth(),
                            point.result().approximate()));
                row.addAll(several ? cellsOf(point) : List.of());
                row.addAll(marked ? List.of(!point.complete()) : List.of());
                csv.row(row);
              });
    }
    return csv;
  }

  private void writeReplications(Writer out) throws IOException {
    out.write(line(Versions.FIELD, parameterColumns(""), "replication", "seed", "metric", "value"));
    for (Point point : grid.points()) {
      List<Object> cells = cellsOf(point);
      Map<String, List<Double>> values = point.result().replications();
      for (int number = 0; number < values.values().iterator().next().size(); number++) {
        long seed = Seeds.of(point.result().run().seed(), number);
        for (Map.Entry<String, List<Double>> metric : values.entrySet()) {
          Double value = metric.getValue().get(number);
          if (point.complete() || !value.isNaN()) {
            out.write(line(FORMAT_VERSION, cells, number, seed, metric.getKey(), value));
          }
        }
      }
    }
  }

  private void writeDifferences(Writer out) throws IOException {
    out.write(
        line(
            Versions.FIELD,
            both(parameterColumns(""), parameterColumns("base.")),
            "metric",
            "difference",
            "halfWidth"));
    for (int index = 1; index < grid.points().size(); index++) {
      Point point = grid.points().get(index);
      for (Point base : basesOf(index)) {
        List<Object> cells = both(cellsOf(point), cellsOf(base));
        for (String name : point.result().metrics().keySet()) {
          Metric difference = GridSummary.differenceOf(point, base, name);
          out.write(line(FORMAT_VERSION, cells, name, difference.mean(), difference.halfWidth()));
        }
      }
    }
  }

  /**
   * Returns the first point, and for each parameter the last before a point that differs from it in
   * that alone.
   */
  private List<Point> basesOf(int index) {
    List<String> values = grid.points().get(index).values();
    Map<Integer, Integer> neighbours = new TreeMap<>();
    for (int earlier = 0; earlier < index; earlier++) {
      List<String> theirs = grid.points().get(earlier).values();
      int[] differing =
          IntStream.range(0, values.size())
              .filter(axis -> !values.get(axis).equals(theirs.get(axis)))
              .toArray();
      if (differing.length == 1) {
        neighbours.put(differing[0], earlier);
      }
    }
    return Stream.concat(Stream.of(0), neighbours.values().stream())
        .distinct()
        .map(grid.points()::get)
        .toList();
  }

  private void writeSeries(Writer out) throws IOException {
    out.write(
        line(
            Versions.FIELD, parameterColumns(""), "metric", "time", "until", "value", "halfWidth"));
    for (Point point : grid.points()) {
      List<Object> cells = cellsOf(point);
      TimeSeries series = point.result().series();
      for (Map.Entry<String, List<Double>> metric : series.values().entrySet()) {
        List<Double> halfWidths = Objects.requireNonNull(series.halfWidths().get(metric.getKey()));
        for (int window = 0; window < halfWidths.size(); window++) {
          out.write(
              line(
                  FORMAT_VERSION,
                  cells,
                  metric.getKey(),
                  series.times().get(window),
                  series.times().get(window + 1),
                  metric.getValue().get(window),
                  halfWidths.get(window)));
        }
      }
    }
  }

  private List<String> parameterColumns(String prefix) {
    return grid.parameters().stream()
        .map(name -> prefix + (OWN_COLUMNS.contains(name) ? "parameter." : "") + name)
        .toList();
  }

  private static List<Object> cellsOf(Point point) {
    return point.values().stream()
        .map(value -> GridSummary.asNumber(value).map(Object.class::cast).orElse(value))
        .toList();
  }

  private static List<Object> both(List<?> first, List<?> second) {
    return Stream.<Object>concat(first.stream(), second.stream()).toList();
  }

  private static String line(Object version, List<?> point, Object... others) {
    return CsvText.line(both(both(List.of(version), point), List.of(others)));
  }
}
