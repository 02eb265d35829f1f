package dev.warpstep.internal.trace;

import dev.warpstep.internal.superstep.SuperstepCounts;
import dev.warpstep.internal.text.Labels;

/** The running sums of one row of the fold that is still open. */
final class RowTotals {
  private final SuperstepCounts sum = new SuperstepCounts();
  private long supersteps;

  void add(SuperstepCounts superstep) {
    supersteps++;
    sum.kind = superstep.kind;
    sum.time = superstep.time;
    sum.processed += superstep.processed;
    sum.committed += superstep.committed;
    sum.rolledBack += superstep.rolledBack;
    sum.messages += superstep.messages;
    sum.antiMessages += superstep.antiMessages;
    sum.bytes += superstep.bytes;
    sum.computeNanos += superstep.computeNanos;
    sum.waitNanos += superstep.waitNanos;
  }

  boolean isEmpty() {
    return supersteps == 0;
  }

  /** Returns the text of one cell, which never needs quotes. */
  String cell(Column column, int peer, long firstSuperstep) {
    return switch (column) {
      case PEER -> Integer.toString(peer);
      case FIRST_SUPERSTEP -> Long.toString(firstSuperstep);
      case SUPERSTEPS -> Long.toString(supersteps);
      case KIND -> Labels.of(sum.kind);
      case TIME -> Double.toString(sum.time);
      case PROCESSED -> Long.toString(sum.processed);
      case COMMITTED -> Long.toString(sum.committed);
      case ROLLED_BACK -> Long.toString(sum.rolledBack);
      case MESSAGES -> Long.toString(sum.messages);
      case ANTI_MESSAGES -> Long.toString(sum.antiMessages);
      case BYTES -> Long.toString(sum.bytes);
      case COMPUTE_NANOS -> Long.toString(sum.computeNanos);
      case WAIT_NANOS -> Long.toString(sum.waitNanos);
      case FORMAT_VERSION -> Integer.toString(Trace.FORMAT_VERSION);
    };
  }
}
