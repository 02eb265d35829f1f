package dev.warpstep.cli.internal.option;

import dev.warpstep.Simulation;
import dev.warpstep.internal.base.text.Labels;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of the protocols. One that is absent keeps the simulation's own value. */
final class TuningOptions {

  private enum Cancellation {
    AGGRESSIVE,
    LAZY
  }

  private enum Throttle {
    NONE,
    PROBABILISTIC
  }

  @Option(
      names = "--cancellation",
      paramLabel = "NAME",
      description = "For async: aggressive (default) or lazy.")
  private @Nullable String cancellation;

  @Option(
      names = "--throttle",
      paramLabel = "NAME",
      description = "For async: none (default) or probabilistic.")
  private @Nullable String throttle;

  @Option(
      names = "--event-limit",
      paramLabel = "N",
      description = "The most events of a peer in one superstep (default: 0, no limit).")
  private @Nullable String eventLimit;

  @Option(
      names = "--memory",
      paramLabel = "SIZE",
      description =
          "The budget for events and logs, such as 512m (default: for async, a third of the heap).")
  private @Nullable String memory;

  Simulation applyTo(Simulation defaults) {
    Simulation simulation = defaults;
    if (cancellation != null) {
      simulation =
          simulation.lazyCancellation(
              Labels.parse(Cancellation.class, "cancellation", cancellation) == Cancellation.LAZY);
    }
    if (throttle != null) {
      simulation =
          simulation.throttle(
              Labels.parse(Throttle.class, "throttle", throttle) == Throttle.PROBABILISTIC);
    }
    if (eventLimit != null) {
      simulation = simulation.eventLimit(OptionValues.wholeLong("--event-limit", eventLimit));
    }
    return memory == null
        ? simulation
        : simulation.memoryBudget(OptionValues.bytes("--memory", memory));
  }
}
