package dev.warpstep.models.internal.circuit.bench;

import dev.warpstep.models.internal.circuit.netlist.TruthTable;

/** What {@code MUX(s, a, b)} means. Tools disagree, and a file does not say which one wrote it. */
public enum MuxOrder {
  /** It gives a when s is 1, as ABC reads it. */
  HIGH_FIRST(0xd8),

  /** It gives a when s is 0, as the benchmarks of logic locking mean it. */
  LOW_FIRST(0xe4);

  private final int table;

  MuxOrder(int table) {
    this.table = table;
  }

  TruthTable function() {
    return TruthTable.of(table);
  }
}
