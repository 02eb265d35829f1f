package dev.warpstep.analysis.internal.estimation.plan;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.collect.Iterables;
import com.google.common.collect.Maps;
import dev.warpstep.InvalidInputException;
import dev.warpstep.Metric;
import dev.warpstep.RunDescription;
import dev.warpstep.analysis.EstimationMethod;
import dev.warpstep.analysis.EstimationResult;
import dev.warpstep.analysis.internal.report.page.Csv;
import dev.warpstep.internal.base.text.Labels;
import dev.warpstep.internal.base.text.Numbers;
import dev.warpstep.internal.base.text.Versions;
import dev.warpstep.internal.files.result.ResultJson;
import dev.warpstep.internal.files.result.ResultKind;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One estimation, or one for each value of a sweep, as data.
 *
 * @param method the method
 * @param swept the parameter of the sweep, if there is one
 * @param results the results by the parameter's value; without a sweep, one under any key
 * @param seconds the wall time of it all
 * @param shortfall what is missing, if anything
 */
public record EstimateSet(
    EstimationMethod method,
    @Nullable String swept,
    Map<String, EstimationResult> results,
    double seconds,
    @Nullable Shortfall shortfall) {
  private static final int CSV_VERSION = 1;

  /**
   * Why an estimate is incomplete.
   *
   * @param values the keys at which there is no result, or one from some of the replications
   * @param cause the first failure
   */
  public record Shortfall(List<String> values, RuntimeException cause) {}

  private boolean isCompleteAt(String value) {
    return shortfall == null || !shortfall.values().contains(value);
  }

  /** Returns the settings; of a sweep, those at its first value. */
  RunDescription run() {
    return results.values().iterator().next().run();
  }

  private Map<String, String> fixedParameters() {
    return Maps.filterKeys(run().parameters(), name -> !name.equals(swept));
  }

  /** Returns the name of each metric that any result has. */
  public List<String> metrics() {
    return results.values().stream()
        .flatMap(result -> result.metrics().keySet().stream())
        .distinct()
        .toList();
  }

  /** Returns a sentence on what was estimated. */
  public String heading() {
    StringBuilder heading = new StringBuilder(run().model());
    fixedParameters().forEach((name, value) -> heading.append(' ').append(name + "=" + value));
    return heading + ", seed " + run().seed() + ", method " + Labels.of(method);
  }

  /** Returns all notes. One that holds for only some values of a sweep names its value. */
  public List<String> notes() {
    Set<String> notes = new LinkedHashSet<>();
    if (shortfall != null) {
      String where =
          swept == null ? "" : " at " + swept + "=" + String.join(", ", shortfall.values());
      notes.add("The estimate is incomplete" + where + ".");
    }
    results.forEach(
        (value, result) -> {
          for (String note : notesOf(result)) {
            boolean common = results.values().stream().allMatch(any -> notesOf(any).contains(note));
            notes.add(common ? note : swept + "=" + value + ": " + note);
          }
        });
    return List.copyOf(notes);
  }

  /** Returns a row of headings and a row for each of the first metrics, with a cell per result. */
  public List<List<String>> table(Function<Metric, String> cell, int mostMetrics) {
    Stream<String> headings =
        results.keySet().stream()
            .map(
                value ->
                    (swept == null ? "Estimate" : swept + "=" + value)
                        + (isCompleteAt(value) ? "" : " (incomplete)"));
    List<List<String>> rows = new ArrayList<>(List.of(row("Metric", headings)));
    for (String name : Iterables.limit(metrics(), mostMetrics)) {
      rows.add(
          row(name, results.values().stream().map(result -> metricOf(result, name)).map(cell)));
    }
    return rows;
  }

  /** Returns a metric, which is NaN if the model lacks it at this value of a sweep. */
  static Metric metricOf(EstimationResult result, String name) {
    return result.metrics().getOrDefault(name, new Metric(Double.NaN, Double.NaN, Map.of()));
  }

  private static List<String> row(String label, Stream<String> cells) {
    return Stream.concat(Stream.of(label), cells).toList();
  }

  /** Returns the content of result.json. */
  public ObjectNode toJson() {
    ObjectNode tree = ResultKind.ESTIMATE.newDocument().put("model", run().model());
    fixedParameters().forEach(tree.putObject("parameters")::put);
    tree.put("method", Labels.of(method)).put("peers", run().peers()).put("seed", run().seed());
    tree.putObject("seconds").put("total", seconds);
    tree.put("complete", shortfall == null);
    if (shortfall != null) {
      tree.put("failure", shortfall.cause().getMessage());
    }
    if (swept == null) {
      results.values().forEach(only -> describe(only, tree));
    } else {
      ObjectNode sweep = tree.putObject("sweep").put("parameter", swept);
      ArrayNode points = sweep.putArray("points");
      results.forEach(
          (value, result) ->
              describe(
                  result,
                  points.addObject().put("value", value).put("complete", isCompleteAt(value))));
      if (shortfall != null) {
        shortfall.values().forEach(sweep.putArray("unfinished")::add);
      }
    }
    return tree;
  }

  /** Returns the content of estimate.csv: a row for each value and metric. */
  Csv toCsv() {
    Csv csv =
        new Csv(
            marked(
                List.of(
                    Versions.FIELD,
                    "parameter",
                    "value",
                    "metric",
                    "mean",
                    "halfWidth",
                    "approximate"),
                "incomplete"));
    results.forEach((value, result) -> addRows(csv, value, result));
    return csv;
  }

  /** Returns the value of a sweep as a number, if it is one. */
  static Optional<Double> asNumber(String value) {
    try {
      return Optional.of(Numbers.parse("A value", value).doubleValue()).filter(Double::isFinite);
    } catch (InvalidInputException text) {
      return Optional.empty();
    }
  }

  private void addRows(Csv csv, String value, EstimationResult result) {
    Object cell = asNumber(value).map(Object.class::cast).orElse(value);
    String parameter = Objects.requireNonNullElse(swept, "");
    result
        .metrics()
        .forEach(
            (name, metric) ->
                csv.row(
                    marked(
                        List.of(
                            CSV_VERSION,
                            parameter,
                            cell,
                            name,
                            metric.mean(),
                            metric.halfWidth(),
                            result.approximate()),
                        !isCompleteAt(value))));
  }

  /** Only an incomplete estimate's table has the last column. */
  private <T> List<T> marked(List<T> cells, T mark) {
    return shortfall == null ? cells : Stream.concat(cells.stream(), Stream.of(mark)).toList();
  }

  private static List<String> notesOf(EstimationResult result) {
    Stream<String> label =
        result.approximate() ? Stream.of("The result is approximate.") : Stream.empty();
    return Stream.concat(label, result.notes().stream()).toList();
  }

  private static void describe(EstimationResult result, ObjectNode tree) {
    tree.put("end", result.run().end()).put("warmup", result.run().warmup());
    tree.put("approximate", result.approximate());
    result.notes().forEach(tree.putArray("notes")::add);
    ResultJson.putMetrics(tree, result.metrics());
  }
}
