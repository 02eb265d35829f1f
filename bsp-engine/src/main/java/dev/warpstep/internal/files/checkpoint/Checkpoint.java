package dev.warpstep.internal.files.checkpoint;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.warpstep.InvalidInputException;
import dev.warpstep.RunDescription;
import dev.warpstep.internal.base.text.Versions;
import dev.warpstep.internal.files.output.Segment;
import dev.warpstep.internal.files.result.Fields;
import dev.warpstep.internal.files.result.Json;
import dev.warpstep.internal.files.result.RunJson;
import dev.warpstep.internal.model.recording.EventLog;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The manifest of a checkpoint.
 *
 * @param name the name of its folder
 * @param time the time before which all events have happened, and from which none has
 * @param run the run that wrote it, with one part for each of its peers
 * @param model the model
 * @param keepsOutputs whether the run has stored its outputs from the start
 * @param segments the output rows so far
 * @param seconds the wall time spent simulating so far
 * @param period the wall time between the run's checkpoints; infinite if it has no periodic ones
 * @param log the events that the run logs, if any
 */
public record Checkpoint(
    String name,
    double time,
    RunDescription run,
    ModelIdentity model,
    boolean keepsOutputs,
    List<Segment> segments,
    double seconds,
    double period,
    @Nullable EventLog log) {
  private static final int FORMAT_VERSION = 3;
  private static final String SECONDS = "seconds";
  private static final String PERIOD = "checkpointEvery";
  private static final String LOG = "eventLog";

  String toJson() {
    ObjectNode tree = Json.object().put(Versions.FIELD, FORMAT_VERSION).put("time", time);
    tree.set("run", RunJson.toTree(run));
    tree.put("class", model.className()).put("jar", model.jar());
    model.fingerprints().forEach(tree.putObject("fingerprints")::put);
    tree.put("outputs", keepsOutputs ? "kept" : "discarded");
    ArrayNode list = tree.putArray("segments");
    segments.forEach(each -> list.addObject().put("name", each.name()).put("peers", each.peers()));
    tree.put(SECONDS, seconds).put(PERIOD, period);
    if (log != null) {
      tree.putObject(LOG).put("lps", log.lps()).put("from", log.from()).put("until", log.until());
    }
    return Json.text(tree) + "\n";
  }

  /** Refuses a newer manifest whatever its seal says, since it may be sealed in another way. */
  static void refuseNewer(String file, String json) {
    long version;
    try {
      version = Fields.parse(json, fields -> fields.whole(Versions.FIELD));
    } catch (IOException | InvalidInputException damaged) {
      return;
    }
    Versions.refuseNewer(file, version, FORMAT_VERSION);
  }

  static Checkpoint read(String name, Fields fields) {
    fields.requireVersionUpTo(FORMAT_VERSION);
    return new Checkpoint(
        name,
        fields.number("time"),
        RunJson.read(fields.object("run")),
        new ModelIdentity(
            fields.text("class"),
            fields.text("jar"),
            fields.object("fingerprints").each(Fields::text)),
        fields.text("outputs").equals("kept"),
        fields.list(
            "segments",
            each -> new Segment(each.text("name"), each.within("peers", 1, Integer.MAX_VALUE))),
        fields.numberOr(SECONDS, 0),
        fields.numberOr(PERIOD, Double.POSITIVE_INFINITY),
        fields.has(LOG) ? log(fields.object(LOG)) : null);
  }

  private static EventLog log(Fields fields) {
    return new EventLog(
        fields.text("lps"),
        fields.number("from"),
        fields.numberOr("until", Double.POSITIVE_INFINITY));
  }
}
