package dev.warpstep.cli.internal.option;

import dev.warpstep.InvalidInputException;
import dev.warpstep.Simulation;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that let one run go on beyond its end time. */
public final class RunLengthOptions {
  @Mixin private GoalOptions goal = new GoalOptions();

  @Option(
      names = "--max-end",
      paramLabel = "T",
      description = "The end time at which --precision gives up (default: 1,000 times --end).")
  private @Nullable String maxEnd;

  public List<String> metrics() {
    return goal.metrics();
  }

  public boolean isGiven() {
    return maxEnd != null || goal.asksForPrecision() || !metrics().isEmpty();
  }

  /** Applies the options to a simulation that may have a precision already. */
  public Simulation applyTo(Simulation defaults, boolean hasPrecision) {
    if (maxEnd != null && !hasPrecision && !goal.asksForPrecision()) {
      throw new InvalidInputException(
          "--max-end is the cap of --precision; without that, give --end.");
    }
    return goal.applyTo(
        maxEnd == null ? defaults : defaults.maxEnd(OptionValues.number("--max-end", maxEnd)));
  }
}
