package dev.warpstep.internal.files.result;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.collect.Streams;
import com.google.common.math.DoubleMath;
import dev.warpstep.Doubt;
import dev.warpstep.Metric;
import dev.warpstep.internal.base.text.Labels;
import dev.warpstep.internal.base.text.Numbers;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BiFunction;

/**
 * Metrics as JSON. A figure that a metric lacks has no field, but for the mean and the half-width.
 */
public final class MetricJson {
  private static final String INTERVALS = "quantileIntervals";

  private MetricJson() {}

  /** Adds a field for each metric. */
  public static void putAll(ObjectNode field, Map<String, Metric> metrics) {
    metrics.forEach((name, metric) -> put(field.putObject(name), metric));
  }

  private static void put(ObjectNode tree, Metric metric) {
    tree.put("mean", metric.mean()).put("halfWidth", metric.halfWidth());
    if (metric.doubtful()) {
      tree.put("doubtful", true).put("doubt", Labels.of(metric.doubt()));
    }
    if (metric.constant()) {
      tree.put("constant", true);
    }
    putIfKnown(tree, "count", metric.count());
    putIfKnown(tree, "minimum", metric.minimum());
    putIfKnown(tree, "maximum", metric.maximum());
    putIfKnown(tree, "last", metric.last());
    metric
        .quantiles()
        .forEach((p, value) -> tree.withObjectProperty("quantiles").put(Numbers.exact(p), value));
    metric
        .quantileIntervals()
        .forEach(
            (p, interval) ->
                tree.withObjectProperty(INTERVALS)
                    .putObject(Numbers.exact(p))
                    .put("low", interval.low())
                    .put("high", interval.high()));
    if (!metric.distribution().isEmpty()) {
      ObjectNode distribution = tree.putObject("distribution");
      metric.distribution().keySet().forEach(distribution.putArray("values")::add);
      metric.distribution().values().forEach(distribution.putArray("shares")::add);
    }
  }

  private static void putIfKnown(ObjectNode tree, String name, double value) {
    if (DoubleMath.isMathematicalInteger(value) && Math.abs(value) < 1e15) {
      tree.put(name, (long) value);
    } else if (!Double.isNaN(value)) {
      tree.put(name, value);
    }
  }

  static Metric read(Fields fields) {
    return new Metric(
        fields.numberOrNaN("mean"),
        fields.numberOrNaN("halfWidth"),
        doubt(fields),
        fields.has("constant") && fields.truth("constant"),
        fields.numberOr("count", Double.NaN),
        fields.numberOr("minimum", Double.NaN),
        fields.numberOr("maximum", Double.NaN),
        fields.numberOr("last", Double.NaN),
        byProbability(fields, "quantiles", Fields::numberOrNaN),
        byProbability(fields, INTERVALS, (intervals, p) -> interval(intervals.object(p))),
        fields.optionalObject("distribution").map(MetricJson::distribution).orElse(Map.of()));
  }

  /** A result that gives no reason was judged by its length alone. */
  private static Doubt doubt(Fields fields) {
    if (fields.has("doubt")) {
      return fields.label("doubt", Doubt.class);
    }
    return fields.has("doubtful") && fields.truth("doubtful") ? Doubt.SHORT_RUN : Doubt.NONE;
  }

  private static <T> Map<Double, T> byProbability(
      Fields fields, String name, BiFunction<Fields, String, T> reader) {
    Map<Double, T> values = new HashMap<>();
    fields
        .optionalObject(name)
        .ifPresent(
            object ->
                object
                    .each(reader)
                    .forEach(
                        (p, value) ->
                            values.put(Numbers.parse("a probability", p).doubleValue(), value)));
    return values;
  }

  private static Metric.Interval interval(Fields fields) {
    return new Metric.Interval(
        fields.numberOr("low", Double.NEGATIVE_INFINITY),
        fields.numberOr("high", Double.POSITIVE_INFINITY));
  }

  private static Map<Double, Double> distribution(Fields fields) {
    Map<Double, Double> shares = new HashMap<>();
    Streams.forEachPair(
        fields.numbers("values").stream(), fields.numbers("shares").stream(), shares::put);
    return shares;
  }
}
