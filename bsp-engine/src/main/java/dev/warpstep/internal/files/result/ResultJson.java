package dev.warpstep.internal.files.result;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.warpstep.Metric;
import dev.warpstep.Result;
import dev.warpstep.RunDescription;
import dev.warpstep.StopReason;
import dev.warpstep.internal.base.text.Labels;
import dev.warpstep.internal.base.text.Numbers;
import dev.warpstep.internal.files.filesystem.Folder;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A run's result as JSON, for result.json and for {@code --json}. */
public final class ResultJson {
  private ResultJson() {}

  /** Returns the result as one JSON document with no line break at its end. */
  static String toJson(Result result) {
    return Json.text(toTree(result));
  }

  /** Returns the result as a tree, to be part of a larger document that {@link Json} prints. */
  public static ObjectNode toTree(Result result) {
    ObjectNode tree = ResultKind.RUN.newDocument().setAll(RunJson.toTree(result.run()));
    tree.put("digest", result.digest()).put("stopReason", Labels.of(result.stopReason()));
    tree.put("time", result.time());
    tree.putObject("events")
        .put("committed", result.events().committed())
        .put("processed", result.events().processed())
        .put("rolledBack", result.events().rolledBack())
        .put("messages", result.events().messages())
        .put("antiMessages", result.events().antiMessages())
        .put("remote", result.events().remote());
    tree.put("remoteShare", result.remoteShare());
    tree.putObject("supersteps")
        .put("eventProcessing", result.supersteps().eventProcessing())
        .put("minReduction", result.supersteps().minReduction())
        .put("total", result.supersteps().total())
        .put("silentReductions", result.supersteps().silentReductions());
    result.protocolCounts().forEach(tree.putObject("protocolCounts")::put);
    tree.put("eventEfficiency", result.eventEfficiency());
    tree.put("commitEfficiency", result.commitEfficiency());
    tree.putObject("seconds")
        .put("simulation", result.seconds().simulation())
        .put("total", result.seconds().total());
    tree.put("eventsPerSecond", result.eventsPerSecond());
    putMetrics(tree, result.metrics());
    ArrayNode busiest = tree.putArray("busiestLps");
    for (Result.LpLoad load : result.busiestLps()) {
      busiest
          .addObject()
          .put("lp", load.lp())
          .put("name", load.name())
          .put("events", load.events());
    }
    result.warnings().forEach(tree.putArray("warnings")::add);
    ArrayNode decisions = tree.putArray("decisions");
    for (Result.Decision decision : result.decisions()) {
      decisions
          .addObject()
          .put("seconds", decision.seconds())
          .put("time", decision.time())
          .put("peers", decision.peers())
          .put("reason", decision.reason());
    }
    return tree;
  }

  /** Reads a file that {@link #toJson} wrote, or fails with a sentence that names the fault. */
  static Result read(Folder folder, String name) {
    return Fields.read(folder, name, ResultJson::result);
  }

  /** Adds the field "metrics". */
  public static void putMetrics(ObjectNode tree, Map<String, Metric> metrics) {
    ObjectNode field = tree.putObject("metrics");
    metrics.forEach((name, metric) -> putMetric(field.putObject(name), metric));
  }

  private static void putMetric(ObjectNode tree, Metric metric) {
    tree.put("mean", metric.mean());
    tree.put("halfWidth", metric.halfWidth());
    if (!metric.quantiles().isEmpty()) {
      ObjectNode quantiles = tree.putObject("quantiles");
      metric.quantiles().forEach((p, value) -> quantiles.put(Numbers.exact(p), value));
    }
  }

  private static Result result(Fields fields) {
    RunDescription run = RunJson.read(fields);
    Fields events = fields.object("events");
    Fields supersteps = fields.object("supersteps");
    Fields seconds = fields.object("seconds");
    return new Result(
        run,
        fields.text("digest"),
        fields.label("stopReason", StopReason.class),
        fields.optionalNumber("time").orElse(Double.POSITIVE_INFINITY),
        new Result.Events(
            events.count("committed"),
            events.count("processed"),
            events.count("rolledBack"),
            events.count("messages"),
            events.count("antiMessages"),
            events.count("remote")),
        new Result.Supersteps(
            supersteps.count("eventProcessing"),
            supersteps.count("minReduction"),
            supersteps.count("silentReductions")),
        fields.object("protocolCounts").each(Fields::count),
        fields.numberOrNaN("eventEfficiency"),
        new Result.Seconds(seconds.number("simulation"), seconds.number("total")),
        fields.object("metrics").each((metrics, name) -> metric(metrics.object(name))),
        fields.list("busiestLps", ResultJson::load),
        fields.texts("warnings"),
        fields.has("decisions") ? fields.list("decisions", ResultJson::decision) : List.of());
  }

  private static Result.Decision decision(Fields fields) {
    return new Result.Decision(
        fields.number("seconds"),
        fields.number("time"),
        fields.within("peers", 1, Integer.MAX_VALUE),
        fields.text("reason"));
  }

  private static Metric metric(Fields fields) {
    Map<Double, Double> quantiles = new HashMap<>();
    if (fields.has("quantiles")) {
      fields
          .object("quantiles")
          .each(Fields::numberOrNaN)
          .forEach(
              (p, value) -> quantiles.put(Numbers.parse("a probability", p).doubleValue(), value));
    }
    return new Metric(fields.numberOrNaN("mean"), fields.numberOrNaN("halfWidth"), quantiles);
  }

  private static Result.LpLoad load(Fields fields) {
    return new Result.LpLoad(
        fields.within("lp", 0, Integer.MAX_VALUE), fields.text("name"), fields.count("events"));
  }
}
