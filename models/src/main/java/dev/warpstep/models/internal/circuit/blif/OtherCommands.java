package dev.warpstep.models.internal.circuit.blif;

import dev.warpstep.models.internal.input.Place;
import dev.warpstep.models.internal.input.Text;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** Tells the commands that cannot change a circuit's behaviour from those that must be refused. */
final class OtherCommands {
  private static final Set<String> ANNOTATIONS =
      Set.of(
          ".attr",
          ".cname",
          ".area",
          ".wire",
          ".wire_load_slope",
          ".input_drive",
          ".default_input_drive",
          ".max_input_load",
          ".default_max_input_load",
          ".output_load",
          ".default_output_load",
          ".output_required",
          ".default_output_required");
  private static final Pattern ZERO = Pattern.compile("[-+]?+0*+\\.?+0*+");

  private OtherCommands() {}

  static void requireHarmless(String command, List<String> words, Place place) {
    boolean harmless =
        switch (command) {
          case ".input_arrival" -> words.stream().skip(1).allMatch(ZERO.asMatchPredicate());
          case ".default_input_arrival" -> words.stream().allMatch(ZERO.asMatchPredicate());
          default -> ANNOTATIONS.contains(command);
        };
    if (!harmless) {
      throw place.fault(
          "the command " + Text.quote(command) + " is not supported" + advice(command));
    }
  }

  private static String advice(String command) {
    return switch (command) {
      case ".gate", ".mlatch" -> "; write library cells as .names, for example with ABC's unmap";
      case ".search" -> "; put all models into one file";
      case ".start_kiss" -> "; encode the state machine as .names and .latch";
      case ".input_arrival", ".default_input_arrival" -> " with a time other than 0";
      case ".delay", ".cycle", ".clock_event" -> "; the parameters delay and period set the timing";
      default -> "";
    };
  }
}
