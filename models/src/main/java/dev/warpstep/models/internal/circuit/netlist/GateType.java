package dev.warpstep.models.internal.circuit.netlist;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** What drives a signal. The value of each gate but a LUT follows from how many inputs are 1. */
public enum GateType {
  INPUT,
  DFF,
  AND,
  NAND,
  OR,
  NOR,
  XOR,
  XNOR,
  NOT,
  BUF,

  /** A gate with a {@link LogicFunction} of its own. */
  LUT;

  /** The types of a fixed function, each of which has its own delay. */
  public static final List<GateType> GATES =
      Stream.of(values()).filter(type -> type != INPUT && type != LUT).toList();

  public static Optional<GateType> named(String word) {
    String name = word.toUpperCase(Locale.ROOT);
    return switch (name) {
      case "BUFF" -> Optional.of(BUF);
      case "NXOR" -> Optional.of(XNOR);
      case "INV" -> Optional.of(NOT);
      default -> GATES.stream().filter(type -> type.name().equals(name)).findFirst();
    };
  }

  boolean isCombinational() {
    return this != INPUT && this != DFF;
  }

  public boolean takesOneInput() {
    return this == DFF || this == NOT || this == BUF;
  }

  /** Returns the output, 0 or 1, when {@code ones} of the inputs are 1. */
  public long output(long ones, int inputs) {
    return switch (this) {
      case AND -> ones == inputs ? 1 : 0;
      case NAND -> ones == inputs ? 0 : 1;
      case INPUT, DFF, BUF, OR -> ones > 0 ? 1 : 0;
      case NOT, NOR -> ones > 0 ? 0 : 1;
      case XOR -> ones & 1;
      case XNOR -> ~ones & 1;
      case LUT -> throw new IllegalStateException("A LUT needs the value of each input.");
    };
  }

  /** Returns whether one input of that value fixes the output, whatever the others are. */
  public boolean isDecidedBy(long value) {
    return switch (this) {
      case AND, NAND -> value == 0;
      case OR, NOR -> value == 1;
      default -> takesOneInput();
    };
  }
}
