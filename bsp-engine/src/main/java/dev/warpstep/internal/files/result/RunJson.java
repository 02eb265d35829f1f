package dev.warpstep.internal.files.result;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.warpstep.Engine;
import dev.warpstep.Exchange;
import dev.warpstep.Horizon;
import dev.warpstep.Partition;
import dev.warpstep.Precision;
import dev.warpstep.RunDescription;
import dev.warpstep.Sampling;
import dev.warpstep.Tuning;
import dev.warpstep.internal.base.text.Labels;
import dev.warpstep.internal.base.text.Versions;

/** The fields that say what was run, with which both run.json and result.json begin. */
public final class RunJson {
  /** The version of run.json, and of result.json of either kind. */
  static final int FORMAT_VERSION = 1;

  private static final int MOST_PEERS = 1 << 20;

  private RunJson() {}

  /** Returns the fields of a run. */
  public static ObjectNode toTree(RunDescription run) {
    ObjectNode tree = Json.object().put(Versions.FIELD, FORMAT_VERSION).put("model", run.model());
    run.parameters().forEach(tree.putObject("parameters")::put);
    tree.put("lps", run.lps())
        .put("engine", Labels.of(run.engine()))
        .put("peers", run.peers())
        .put("exchange", Labels.of(run.exchange()))
        .put("partition", Labels.of(run.partition()));
    tree.put("optimism", run.optimism().orElse(Double.NaN));
    tree.putObject("tuning")
        .put("lazyCancellation", run.tuning().lazyCancellation())
        .put("throttle", run.tuning().throttle())
        .put("eventLimit", run.tuning().eventLimit())
        .put("memoryBudget", run.tuning().memoryBudget())
        .put("adaptive", run.tuning().adaptive())
        .put("balance", run.tuning().balance());
    tree.put("seed", run.seed()).put("horizon", Labels.of(run.horizon()));
    tree.put("automaticWarmup", run.automaticWarmup()).put("warmup", run.warmup());
    tree.put("end", run.end());
    run.sampling()
        .ifPresent(
            series ->
                series
                    .metrics()
                    .forEach(
                        tree.putObject("series").put("period", series.period()).putArray("metrics")
                            ::add));
    run.precision()
        .ifPresent(
            goal ->
                goal.metrics()
                    .forEach(
                        tree.putObject("precision")
                                .put("share", goal.share())
                                .put("maxEnd", goal.maxEnd())
                                .putArray("metrics")
                            ::add));
    return tree;
  }

  /** Reads the fields of a run. */
  public static RunDescription read(Fields fields) {
    fields.requireVersion(FORMAT_VERSION);
    return new RunDescription(
        fields.text("model"),
        fields.object("parameters").each(Fields::text),
        fields.within("lps", 0, Integer.MAX_VALUE),
        fields.label("engine", Engine.class),
        fields.within("peers", 1, MOST_PEERS),
        fields.label("exchange", Exchange.class),
        fields.label("partition", Partition.class),
        fields.optionalNumber("optimism"),
        tuning(fields.object("tuning")),
        fields.whole("seed"),
        fields.has("horizon") ? fields.label("horizon", Horizon.class) : Horizon.UNSTATED,
        fields.has("automaticWarmup") && fields.truth("automaticWarmup"),
        fields.number("warmup"),
        fields.optionalNumber("end").orElse(Double.POSITIVE_INFINITY),
        fields
            .optionalObject("series")
            .map(series -> new Sampling(series.number("period"), series.texts("metrics"))),
        fields
            .optionalObject("precision")
            .map(
                goal ->
                    new Precision(
                        goal.number("share"), goal.texts("metrics"), goal.number("maxEnd"))));
  }

  private static Tuning tuning(Fields fields) {
    return new Tuning(
        fields.truth("lazyCancellation"),
        fields.truth("throttle"),
        fields.count("eventLimit"),
        fields.count("memoryBudget"),
        fields.has("adaptive") && fields.truth("adaptive"),
        fields.has("balance") && fields.truth("balance"));
  }
}
