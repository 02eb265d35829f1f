package dev.warpstep.models.internal.circuit.blif;

import dev.warpstep.models.internal.circuit.blif.BlifModel.Trigger;
import dev.warpstep.models.internal.circuit.netlist.NetlistBuilder.Use;
import dev.warpstep.models.internal.circuit.netlist.Statement;
import dev.warpstep.models.internal.circuit.netlist.TruthTable;
import dev.warpstep.models.internal.input.Place;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * The synchronous flip-flops that Yosys calls without defining them. A name such as {@code
 * $_SDFFE_PN0P_} gives the clock's edge, the reset's active level and value, and the enable's
 * active level.
 */
final class YosysFlipFlops {
  private static final Pattern NAME =
      Pattern.compile("\\$_(DFF_[NP]|DFFE_[NP]{2}|SDFF_[NP]{2}[01]|SDFFC?E_[NP]{2}[01][NP])_");

  private final String letters;
  private final boolean hasReset;
  private final boolean hasEnable;
  private final boolean resetNeedsEnable;
  private final List<String> nextReads = new ArrayList<>(List.of("D"));

  private YosysFlipFlops(String name) {
    letters = name.substring(name.indexOf('_', 2) + 1, name.length() - 1);
    hasReset = name.startsWith("$_S");
    hasEnable = name.contains("E_");
    resetNeedsEnable = name.contains("CE_");
    if (hasReset) {
      nextReads.add("R");
    }
    if (hasEnable) {
      nextReads.addAll(List.of("E", "Q"));
    }
  }

  /** Returns the cell of that name, as a model that stands at the given place. */
  static Optional<BlifModel> named(String name, Place place) {
    return NAME.matcher(name).matches()
        ? Optional.of(new YosysFlipFlops(name).model(name, place))
        : Optional.empty();
  }

  private BlifModel model(String name, Place place) {
    BlifModel model = new BlifModel(name, place);
    model.inputs.add(new Use("C", place));
    nextReads.stream()
        .filter(port -> !port.equals("Q"))
        .forEach(port -> model.inputs.add(new Use(port, place)));
    model.outputs.add(new Use("Q", place));
    model.triggers.add(new Trigger("C", letters.charAt(0) == 'P', place));
    String data = "D";
    if (hasReset || hasEnable) {
      data = "next";
      model.statements.add(Statement.lut(data, nextState(), List.copyOf(nextReads), place));
    }
    model.statements.add(Statement.flipFlop("Q", data, false, place));
    model.size = Size.NONE.withNames(name, nextReads).withNames(name, List.of(data, "Q", "C"));
    return model;
  }

  private TruthTable nextState() {
    long bits = 0;
    for (int row = 0; row < 1 << nextReads.size(); row++) {
      bits |= (next(row) ? 1L : 0L) << row;
    }
    return TruthTable.of(bits);
  }

  private boolean next(int row) {
    boolean enabled = !hasEnable || isHigh("E", row) == letters.endsWith("P");
    boolean reset = hasReset && isHigh("R", row) == (letters.charAt(1) == 'P');
    if (reset && (enabled || !resetNeedsEnable)) {
      return letters.charAt(2) == '1';
    }
    return isHigh(enabled ? "D" : "Q", row);
  }

  private boolean isHigh(String port, int row) {
    return ((row >> nextReads.indexOf(port)) & 1) == 1;
  }
}
