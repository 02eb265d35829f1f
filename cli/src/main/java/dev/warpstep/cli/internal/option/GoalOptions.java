package dev.warpstep.cli.internal.option;

import dev.warpstep.Simulation;
import dev.warpstep.analysis.Estimation;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how precise which metrics must become. */
public final class GoalOptions {
  @Option(
      names = "--precision",
      paramLabel = "SHARE",
      description =
          "Go on until each --metric's half-width is this share of its mean, such as 1%%; 'model' is the share that a JMT file asks for.")
  private @Nullable String precision;

  @Option(
      names = "--metric",
      paramLabel = "NAME",
      description =
          "A metric for --precision and the first place in the output; repeat for several.")
  private List<String> metrics = new ArrayList<>();

  public List<String> metrics() {
    return metrics;
  }

  Simulation applyTo(Simulation defaults) {
    Simulation simulation =
        metrics.isEmpty() ? defaults : defaults.metrics(metrics.toArray(String[]::new));
    return precision == null ? simulation : simulation.precision(share(precision, defaults));
  }

  Estimation applyTo(Estimation defaults, Simulation simulation) {
    Estimation estimation = defaults.metrics(metrics.toArray(String[]::new));
    return precision == null ? estimation : estimation.precision(share(precision, simulation));
  }

  boolean asksForPrecision() {
    return precision != null;
  }

  private static double share(String given, Simulation simulation) {
    String text = given.strip();
    if (text.equalsIgnoreCase("model")) {
      return simulation.modelPrecision();
    }
    return text.endsWith("%")
        ? OptionValues.number("--precision", text.substring(0, text.length() - 1)) / 100
        : OptionValues.number("--precision", text);
  }
}
