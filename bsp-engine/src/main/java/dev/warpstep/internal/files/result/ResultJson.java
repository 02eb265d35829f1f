package dev.warpstep.internal.files.result;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.warpstep.Result;
import dev.warpstep.RunDescription;
import dev.warpstep.StopReason;
import dev.warpstep.TimeSeries;
import dev.warpstep.internal.base.text.Labels;
import dev.warpstep.internal.base.words.Bytes;
import dev.warpstep.internal.base.words.Frame;
import dev.warpstep.internal.base.words.FrameReader;
import dev.warpstep.internal.files.filesystem.Folder;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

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

  /** Appends a result and its series, to travel to another process. */
  public static void write(Result result, Frame frame) {
    Bytes.writeText(toJson(result), frame);
    addAll(result.series().times(), frame);
    result
        .series()
        .values()
        .forEach(
            (metric, values) -> {
              Bytes.writeText(metric, frame);
              addAll(values, frame);
            });
  }

  /** Reads what {@link #write} appended, which must be the last of its frame. */
  public static Result read(FrameReader in) throws IOException {
    String json = Bytes.readText(in);
    List<Double> times = numbers(in);
    Map<String, List<Double>> values = new LinkedHashMap<>();
    while (in.remaining() > 0) {
      values.put(Bytes.readText(in), numbers(in));
    }
    return Fields.parse(json, fields -> result(fields, new TimeSeries(times, values, Map.of())));
  }

  private static void addAll(List<Double> numbers, Frame frame) {
    frame.add(numbers.size());
    numbers.forEach(frame::addDouble);
  }

  private static List<Double> numbers(FrameReader in) {
    long count = in.next();
    return Stream.generate(in::nextDouble).limit(count).toList();
  }

  /** Reads a file that {@link #toJson} wrote, or fails with a sentence that names the fault. */
  static Result read(Folder folder, String name) {
    return Fields.read(folder, name, fields -> result(fields, TimeSeries.NONE));
  }

  private static Result result(Fields fields, TimeSeries series) {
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
        series);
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
