package dev.warpstep.models.internal.circuit;

import dev.warpstep.model.Event;
import dev.warpstep.model.LongArray;
import dev.warpstep.model.LongField;
import dev.warpstep.model.Lp;
import dev.warpstep.model.Setup;
import dev.warpstep.models.internal.circuit.netlist.Fanout;
import dev.warpstep.models.internal.circuit.netlist.GateType;
import dev.warpstep.models.internal.circuit.netlist.LogicFunction;
import dev.warpstep.models.internal.circuit.netlist.Netlist;

/**
 * The value at each pin of a LUT, for which the number of ones is not enough. Checkpoints list what
 * is declared here, so a circuit with no LUT does without it.
 */
final class PinValues {
  private final int[][] pinsOfReaders;
  private final LongField arrivesAt;
  private final LongArray words;

  PinValues(Setup setup, Netlist netlist, int[][] inputsOf) {
    pinsOfReaders = Fanout.pins(inputsOf);
    arrivesAt = setup.longField("inputPin");
    words =
        setup.longArray(
            "inputBits",
            lp ->
                lp < netlist.size() && netlist.type(lp) == GateType.LUT
                    ? LogicFunction.words(inputsOf[lp].length)
                    : 0);
  }

  /** Returns the field in which a change names its pin. */
  LongField field() {
    return arrivesAt;
  }

  /** Returns the pin at which a signal's nth reader reads it. */
  int pinOfReader(int signal, int nth) {
    return pinsOfReaders[signal][nth];
  }

  void receive(Lp lp, Event change, long value) {
    set(lp, (int) change.get(arrivesAt), value);
  }

  /** Notes the value of a pin, if the LP is a LUT. */
  void set(Lp lp, int pin, long value) {
    if (words.size(lp) > 0) {
      int word = pin / Long.SIZE;
      int shift = pin % Long.SIZE;
      words.set(lp, word, (words.get(lp, word) & ~(1L << shift)) | (value << shift));
    }
  }

  /** Returns a LUT's output for the values that its pins have now. */
  long output(Lp lp, LogicFunction function) {
    return function.output(word -> words.get(lp, word));
  }
}
