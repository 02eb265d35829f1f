package dev.warpstep.cli.internal.option;

import dev.warpstep.analysis.EstimationMethod;
import dev.warpstep.analysis.internal.estimation.Request;
import dev.warpstep.analysis.internal.estimation.plan.EstimatePlan;
import dev.warpstep.analysis.internal.estimation.plan.Sweep;
import dev.warpstep.internal.base.text.Labels;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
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

  @Option(
      names = "--precision",
      paramLabel = "SHARE",
      description =
          "Go on until each --metric's half-width is this share of its mean, such as 1%%.")
  private @Nullable String precision;

  @Option(
      names = "--metric",
      paramLabel = "NAME",
      description = "A metric for --precision, --warmup auto and the charts; repeat for several.")
  private List<String> metrics = new ArrayList<>();

  @Option(
      names = "--set",
      paramLabel = "NAME=VALUE",
      description = "Set an option of the method; repeat for several.")
  private List<String> options = new ArrayList<>();

  public EstimatePlan plan(boolean findsWarmup, @Nullable Sweep sweep) {
    Request request = Request.DEFAULTS.withMetrics(metrics);
    if (replications != null) {
      request = request.withPieces(OptionValues.wholeInt("--replications", replications));
    }
    if (precision != null) {
      request = request.withPrecision(share(precision.strip()));
    }
    for (Map.Entry<String, String> given : OptionValues.assignments("--set", options).entrySet()) {
      request = request.withOption(given.getKey(), given.getValue());
    }
    return new EstimatePlan(
        Labels.parse(EstimationMethod.class, "method", method), request, findsWarmup, sweep);
  }

  private static double share(String text) {
    return text.endsWith("%")
        ? OptionValues.number("--precision", text.substring(0, text.length() - 1)) / 100
        : OptionValues.number("--precision", text);
  }
}
