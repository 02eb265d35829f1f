package dev.warpstep.analysis.internal.estimation.output;

import com.google.common.collect.Maps;
import com.google.common.collect.Streams;
import dev.warpstep.InvalidInputException;
import dev.warpstep.Metric;
import dev.warpstep.RunDescription;
import dev.warpstep.analysis.EstimationGrid;
import dev.warpstep.analysis.EstimationGrid.Point;
import dev.warpstep.analysis.EstimationResult;
import dev.warpstep.analysis.internal.report.page.Cells;
import dev.warpstep.internal.base.text.Labels;
import dev.warpstep.internal.base.text.Numbers;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What the text and the page of a grid with one or more points share. */
public record GridSummary(EstimationGrid grid) {
  /** Up to so many points fit side by side. */
  private static final int MOST_COLUMNS = 5;

  /** Returns text such as "load=0.5, servers=2". */
  public static String label(List<String> parameters, List<String> values) {
    return Streams.zip(parameters.stream(), values.stream(), (name, value) -> name + "=" + value)
        .collect(Collectors.joining(", "));
  }

  String labelOf(Point point) {
    return (point.values().isEmpty() ? "Estimate" : label(grid.parameters(), point.values()))
        + (point.complete() ? "" : " (incomplete)");
  }

  /** Returns the settings at the first point. */
  RunDescription run() {
    return grid.points().get(0).result().run();
  }

  Map<String, String> fixedParameters() {
    return Maps.filterKeys(run().parameters(), name -> !grid.parameters().contains(name));
  }

  /** Returns the name of each metric that any point has. */
  public List<String> metrics() {
    return grid.points().stream()
        .flatMap(point -> point.result().metrics().keySet().stream())
        .distinct()
        .toList();
  }

  /** Returns a sentence on what was estimated. */
  public String heading() {
    StringBuilder heading = new StringBuilder(run().model());
    fixedParameters().forEach((name, value) -> heading.append(' ').append(name + "=" + value));
    return heading + ", seed " + run().seed() + ", method " + Labels.of(grid.method());
  }

  public List<String> warnings() {
    Stream<String> incomplete =
        grid.shortfall().stream()
            .map(
                shortfall ->
                    "The estimate is incomplete" + placesOf(shortfall.unfinished(), " at ") + ".");
    return Stream.concat(incomplete, collect(EstimationResult::warnings).stream()).toList();
  }

  /** Returns the notes that are no warnings. */
  public List<String> notes() {
    return collect(
        result ->
            Stream.concat(
                    result.approximate() ? Stream.of("The result is approximate.") : Stream.empty(),
                    result.notes().stream().filter(note -> !result.warnings().contains(note)))
                .toList());
  }

  /** A sentence that holds at only some points names them. */
  private List<String> collect(Function<EstimationResult, List<String>> sentences) {
    Map<String, List<List<String>>> pointsOf = new LinkedHashMap<>();
    for (Point point : grid.points()) {
      sentences
          .apply(point.result())
          .forEach(
              sentence ->
                  pointsOf
                      .computeIfAbsent(sentence, unused -> new ArrayList<>())
                      .add(point.values()));
    }
    return pointsOf.entrySet().stream()
        .map(
            each ->
                (each.getValue().size() >= grid.points().size()
                        ? ""
                        : placesOf(each.getValue(), "") + ": ")
                    + each.getKey())
        .toList();
  }

  private String placesOf(List<List<String>> points, String prefix) {
    String first =
        points.stream()
            .limit(MOST_COLUMNS)
            .map(values -> label(grid.parameters(), values))
            .collect(Collectors.joining("; "));
    return grid.parameters().isEmpty()
        ? ""
        : prefix
            + first
            + (points.size() > MOST_COLUMNS
                ? " and " + (points.size() - MOST_COLUMNS) + " more"
                : "");
  }

  /** Returns whether the points are few enough for a column each. Otherwise they are rows. */
  public boolean isNarrow() {
    return grid.points().size() <= MOST_COLUMNS;
  }

  /** Returns a row of headings, and then the means of some metrics at each point. */
  public List<List<String>> means(List<String> metrics, Function<Metric, String> cell) {
    return table(grid.points(), metrics, (point, name) -> cell.apply(metricOf(point, name)));
  }

  /**
   * Like {@link #means}, for the paired differences from the first point. It is empty if there are
   * none.
   */
  public List<List<String>> differences(List<String> metrics, Function<Metric, String> cell) {
    Point first = grid.points().get(0);
    return grid.points().size() < 2 || first.result().replications().isEmpty()
        ? List.of()
        : table(
            grid.points().subList(1, grid.points().size()),
            metrics,
            (point, name) -> cell.apply(differenceOf(point, first, name)));
  }

  public String differencesHeading() {
    return "Paired differences from " + labelOf(grid.points().get(0));
  }

  private List<List<String>> table(
      List<Point> points, List<String> metrics, BiFunction<Point, String, String> cell) {
    List<List<String>> rows = new ArrayList<>();
    if (isNarrow()) {
      rows.add(Cells.row("Metric", points.stream().map(this::labelOf)));
      metrics.forEach(
          name -> rows.add(Cells.row(name, points.stream().map(point -> cell.apply(point, name)))));
    } else {
      rows.add(Cells.row("Point", metrics.stream()));
      points.forEach(
          point ->
              rows.add(
                  Cells.row(
                      labelOf(point), metrics.stream().map(name -> cell.apply(point, name)))));
    }
    return rows;
  }

  /** Returns a metric, which is NaN if the model lacks it at this point. */
  static Metric metricOf(Point point, String name) {
    return point.result().metrics().getOrDefault(name, unknown());
  }

  static Metric differenceOf(Point point, Point base, String name) {
    return point.result().replications().containsKey(name)
            && base.result().replications().containsKey(name)
        ? point.result().differenceFrom(base.result(), name)
        : unknown();
  }

  private static Metric unknown() {
    return new Metric(Double.NaN, Double.NaN, Map.of());
  }

  /** Returns a parameter's value as a number, if it is one. */
  static Optional<Double> asNumber(String value) {
    try {
      return Optional.of(Numbers.parse("A value", value).doubleValue()).filter(Double::isFinite);
    } catch (InvalidInputException text) {
      return Optional.empty();
    }
  }
}
