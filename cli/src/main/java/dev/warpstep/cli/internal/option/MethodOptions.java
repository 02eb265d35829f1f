package dev.warpstep.cli.internal.option;

import dev.warpstep.Simulation;
import dev.warpstep.analysis.Estimation;
import dev.warpstep.analysis.EstimationMethod;
import dev.warpstep.internal.base.text.Labels;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say how an estimate is made. */
public final class MethodOptions {
  @Option(
      names = "--method",
      paramLabel = "NAME",
      description = "replications (default), polling, regenerative or time-parallel.")
  private String method = "replications";

  @Option(
      names = "--replications",
      paramLabel = "N",
      description = "Replications or batches; with --precision, those of the first round.")
  private @Nullable String replications;

  @Mixin private GoalOptions goal = new GoalOptions();

  @Option(
      names = "--set",
      paramLabel = "NAME=VALUE",
      description = "Set an option of the method; repeat for several.")
  private List<String> options = new ArrayList<>();

  public List<String> metrics() {
    return goal.metrics();
  }

  public Estimation estimationOf(Simulation simulation) {
    Estimation estimation =
        goal.applyTo(Estimation.of(simulation), simulation)
            .method(Labels.parse(EstimationMethod.class, "method", method));
    if (replications != null) {
      estimation = estimation.replications(OptionValues.wholeInt("--replications", replications));
    }
    for (Map.Entry<String, String> given : OptionValues.assignments("--set", options).entrySet()) {
      estimation = estimation.option(given.getKey(), given.getValue());
    }
    return estimation;
  }
}
