package dev.warpstep.cli.internal.command;

import dev.warpstep.Engine;
import dev.warpstep.cli.internal.option.EngineNames;
import java.io.PrintWriter;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.ParseResult;

/**
 * Says which of the given options cannot apply. None of them could change a result, so they are not
 * refused, and a script can pass the same ones to every engine.
 */
record UnusedOptions(ParseResult given, PrintWriter messages) {
  /** Warns of each of these options that was given, for a reason such as "without --out". */
  void warn(String reason, String... options) {
    Stream.of(options)
        .filter(given::hasMatchedOption)
        .forEach(
            option -> messages.println("Warning: " + option + " has no effect " + reason + "."));
  }

  /** Warns of an option that was given without the one that it qualifies. */
  void warnWithout(String needed, String option) {
    if (!given.hasMatchedOption(needed)) {
      warn("without " + needed, option);
    }
  }

  /** Warns of the options that none of these engines has. */
  void warnOn(List<Engine> engines) {
    if (!engines.contains(Engine.ASYNC)) {
      warn("on any engine but async", "--optimism", "--cancellation", "--throttle");
    }
    if (engines.equals(List.of(Engine.SEQUENTIAL))) {
      warn(
          "on the sequential engine",
          "--peers",
          "--exchange",
          "--partition",
          "--event-limit",
          "--balance");
    } else if (given.matchedOptionValue("--peers", "").strip().equals("1")) {
      warn("on one peer", "--partition", "--balance");
    }
  }

  /** Warns likewise for the engine of one run, which may be the automatic one. */
  void warnOn(String engine) {
    warnOn(List.of(EngineNames.isAutomatic(engine) ? Engine.ASYNC : EngineNames.parse(engine)));
  }
}
