package dev.warpstep.cli.internal.option;

import dev.warpstep.InvalidInputException;
import dev.warpstep.Simulation;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that record metrics over time. */
public final class SeriesOptions {
  @Option(
      names = "--series",
      paramLabel = "PERIOD",
      description = "Record the metrics in windows of this length, into series.csv.")
  private @Nullable String period;

  @Option(
      names = "--series-metric",
      paramLabel = "NAME",
      description = "Record only this metric; repeat for several (default: all).")
  private List<String> metrics = new ArrayList<>();

  public boolean isWanted() {
    return period != null;
  }

  public Simulation applyTo(Simulation simulation) {
    if (period == null && !metrics.isEmpty()) {
      throw new InvalidInputException("--series-metric needs --series and a period.");
    }
    return period == null
        ? simulation
        : simulation.series(
            OptionValues.number("--series", period), metrics.toArray(String[]::new));
  }
}
