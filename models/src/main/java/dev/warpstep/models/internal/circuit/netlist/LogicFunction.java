package dev.warpstep.models.internal.circuit.netlist;

import java.util.function.IntToLongFunction;

/** The function of a gate whose inputs are not interchangeable. */
public sealed interface LogicFunction permits TruthTable, Cover {
  /** Returns how many words hold a bit for each of the inputs; at least one. */
  static int words(int inputs) {
    return Math.max(1, (inputs + Long.SIZE - 1) / Long.SIZE);
  }

  /** Returns the output, 0 or 1. Input i is bit i % 64 of word i / 64. */
  long output(IntToLongFunction inputWords);
}
