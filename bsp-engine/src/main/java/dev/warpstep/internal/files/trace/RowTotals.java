package dev.warpstep.internal.files.trace;

import com.google.common.collect.Maps;
import dev.warpstep.internal.base.text.Labels;
import dev.warpstep.internal.kernel.superstep.SuperstepCounts;
import dev.warpstep.internal.kernel.superstep.SuperstepKind;
import java.util.List;
import java.util.Map;

/** The running sums of one row of the fold that is still open. */
final class RowTotals {
  private static final Map<SuperstepKind, String> KIND_LABELS =
      Maps.toMap(List.of(SuperstepKind.values()), Labels::of);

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

  void clear() {
    supersteps = 0;
    sum.processed = 0;
    sum.committed = 0;
    sum.rolledBack = 0;
    sum.messages = 0;
    sum.antiMessages = 0;
    sum.bytes = 0;
    sum.computeNanos = 0;
    sum.waitNanos = 0;
  }

  boolean isEmpty() {
    return supersteps == 0;
  }

  /** Appends the cells in the order of {@link Column}. Peers do this while the run waits. */
  void appendTo(StringBuilder line, int peer, long firstSuperstep) {
    line.append(peer).append(',').append(firstSuperstep).append(',').append(supersteps);
    line.append(',').append(KIND_LABELS.get(sum.kind)).append(',').append(sum.time);
    line.append(',')
        .append(sum.processed)
        .append(',')
        .append(sum.committed)
        .append(',')
        .append(sum.rolledBack);
    line.append(',')
        .append(sum.messages)
        .append(',')
        .append(sum.antiMessages)
        .append(',')
        .append(sum.bytes);
    line.append(',').append(sum.computeNanos).append(',').append(sum.waitNanos);
    line.append(',').append(Trace.FORMAT_VERSION);
  }
}
