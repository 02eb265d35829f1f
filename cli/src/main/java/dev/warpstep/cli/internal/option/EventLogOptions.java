package dev.warpstep.cli.internal.option;

import dev.warpstep.Simulation;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The choice of events for the event log. */
public final class EventLogOptions {
  @Option(
      names = "--log",
      paramLabel = "LPS",
      description =
          "Log the events of these LPs, as in 0,3-7,disk or all, to output/event-log.csv.")
  private @Nullable String lps;

  @Option(names = "--log-from", paramLabel = "T", description = "Log from time T (default: 0).")
  private @Nullable String from;

  @Option(
      names = "--log-until",
      paramLabel = "T",
      description = "Log before time T (default: to the end).")
  private @Nullable String until;

  public boolean isWanted() {
    return lps != null || from != null || until != null;
  }

  public Simulation applyTo(Simulation simulation) {
    if (!isWanted()) {
      return simulation;
    }
    return simulation.logEvents(
        Objects.requireNonNullElse(lps, "all"),
        from == null ? 0 : OptionValues.number("--log-from", from),
        until == null ? Double.POSITIVE_INFINITY : OptionValues.number("--log-until", until));
  }
}
