package dev.warpstep.analysis.internal.estimation.plan;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.warpstep.Simulation;
import dev.warpstep.analysis.Estimation;
import dev.warpstep.analysis.EstimationMethod;
import dev.warpstep.analysis.internal.estimation.Request;
import dev.warpstep.internal.base.text.Labels;
import dev.warpstep.internal.files.result.Fields;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;

/** How to estimate a simulation's metrics. */
public record EstimatePlan(EstimationMethod method, Request request, Grid grid) {
  public static final EstimatePlan DEFAULTS =
      new EstimatePlan(EstimationMethod.REPLICATIONS, Request.DEFAULTS, Grid.ONE_POINT);

  void writeTo(ObjectNode tree) {
    tree.put("method", Labels.of(method)).put("replications", request.pieces());
    request.precision().ifPresent(share -> tree.put("precision", share));
    request.metrics().forEach(tree.putArray("metrics")::add);
    request.options().forEach(tree.putObject("options")::put);
    ObjectNode axes = tree.putObject("grid");
    grid.axes().forEach((parameter, values) -> values.forEach(axes.putArray(parameter)::add));
  }

  static EstimatePlan read(Fields fields) {
    Request request =
        new Request(
            fields.within("replications", 0, Integer.MAX_VALUE),
            fields.has("precision")
                ? OptionalDouble.of(fields.number("precision"))
                : OptionalDouble.empty(),
            fields.texts("metrics"),
            fields.object("options").each(Fields::text));
    return new EstimatePlan(
        fields.label("method", EstimationMethod.class),
        request,
        new Grid(fields.object("grid").each(Fields::texts)));
  }

  /** Returns an estimation of a simulation by this plan. */
  public Estimation applyTo(Simulation simulation) {
    Estimation estimation =
        Estimation.of(simulation).method(method).metrics(request.metrics().toArray(String[]::new));
    estimation = request.pieces() == 0 ? estimation : estimation.replications(request.pieces());
    estimation =
        request.precision().isEmpty()
            ? estimation
            : estimation.precision(request.precision().getAsDouble());
    for (Map.Entry<String, String> option : request.options().entrySet()) {
      estimation = estimation.option(option.getKey(), option.getValue());
    }
    for (Map.Entry<String, List<String>> axis : grid.axes().entrySet()) {
      estimation = estimation.vary(axis.getKey(), axis.getValue());
    }
    return estimation;
  }
}
