package dev.warpstep.internal.files.result;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.warpstep.Result;
import dev.warpstep.RunDescription;
import dev.warpstep.StopReason;
import dev.warpstep.TimeSeries;
import dev.warpstep.internal.base.text.Labels;
import dev.warpstep.internal.files.filesystem.Folder;
import java.util.List;

/**
 * A run's result as JSON, for result.json and for {@code --json}. Its series has a file of its own.
 */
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
    MetricJson.putAll(tree.putObject("metrics"), result.metrics());
    result.utilizations().forEach(tree.putArray("utilizations")::add);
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
        fields.object("metrics").each((metrics, name) -> MetricJson.read(metrics.object(name))),
        fields.list("busiestLps", ResultJson::load),
        fields.texts("warnings"),
        fields.has("decisions") ? fields.list("decisions", ResultJson::decision) : List.of(),
        fields.has("utilizations") ? fields.texts("utilizations") : List.of(),
        TimeSeries.NONE);
  }

  private static Result.Decision decision(Fields fields) {
    return new Result.Decision(
        fields.number("seconds"),
        fields.number("time"),
        fields.within("peers", 1, Integer.MAX_VALUE),
        fields.text("reason"));
  }

  private static Result.LpLoad load(Fields fields) {
    return new Result.LpLoad(
        fields.within("lp", 0, Integer.MAX_VALUE), fields.text("name"), fields.count("events"));
  }
}
