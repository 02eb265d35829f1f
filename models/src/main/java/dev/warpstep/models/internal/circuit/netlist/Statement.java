package dev.warpstep.models.internal.circuit.netlist;

import dev.warpstep.models.internal.input.Place;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A line of a netlist that defines a signal.
 *
 * @param function that of a {@link GateType#LUT}
 * @param startsHigh whether this is a flip-flop that starts at 1
 */
public record Statement(
    String name,
    GateType type,
    List<String> inputs,
    @Nullable LogicFunction function,
    boolean startsHigh,
    Place place) {
  public static Statement input(String name, Place place) {
    return gate(name, GateType.INPUT, List.of(), place);
  }

  public static Statement gate(String name, GateType type, List<String> inputs, Place place) {
    return new Statement(name, type, inputs, null, false, place);
  }

  public static Statement lut(
      String name, LogicFunction function, List<String> inputs, Place place) {
    return new Statement(name, GateType.LUT, inputs, function, false, place);
  }

  public static Statement constant(String name, boolean high, Place place) {
    return lut(name, high ? TruthTable.ONE : TruthTable.ZERO, List.of(), place);
  }

  public static Statement flipFlop(String name, String data, boolean startsHigh, Place place) {
    return new Statement(name, GateType.DFF, List.of(data), null, startsHigh, place);
  }

  /** Returns the same gate between other signals. */
  public Statement rewired(String newName, List<String> newInputs) {
    return new Statement(newName, type, newInputs, function, startsHigh, place);
  }
}
