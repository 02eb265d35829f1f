package dev.warpstep.analysis.internal.estimation.plan;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.warpstep.analysis.EstimationMethod;
import dev.warpstep.analysis.internal.estimation.Request;
import dev.warpstep.internal.base.text.Labels;
import dev.warpstep.internal.files.result.Fields;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * How to estimate a simulation's metrics.
 *
 * @param findsWarmup whether pilots choose the warm-up
 */
public record EstimatePlan(
    EstimationMethod method, Request request, boolean findsWarmup, @Nullable Sweep sweep) {
  void writeTo(ObjectNode tree) {
    tree.put("method", Labels.of(method)).put("automaticWarmup", findsWarmup);
    tree.put("replications", request.pieces());
    request.precision().ifPresent(share -> tree.put("precision", share));
    request.metrics().forEach(tree.putArray("metrics")::add);
    request.options().forEach(tree.putObject("options")::put);
    if (sweep != null) {
      ObjectNode swept = tree.putObject("sweep").put("parameter", sweep.parameter());
      sweep.values().forEach(swept.putArray("values")::add);
    }
  }

  static EstimatePlan read(Fields fields) {
    Request request =
        new Request(
            0,
            OptionalDouble.empty(),
            fields.texts("metrics"),
            fields.object("options").each(Fields::text));
    int pieces = fields.within("replications", 0, Integer.MAX_VALUE);
    request = pieces == 0 ? request : request.withPieces(pieces);
    request = fields.has("precision") ? request.withPrecision(fields.number("precision")) : request;
    Fields swept = fields.has("sweep") ? fields.object("sweep") : null;
    return new EstimatePlan(
        fields.label("method", EstimationMethod.class),
        request,
        fields.truth("automaticWarmup"),
        swept == null ? null : new Sweep(swept.text("parameter"), swept.texts("values")));
  }
}
