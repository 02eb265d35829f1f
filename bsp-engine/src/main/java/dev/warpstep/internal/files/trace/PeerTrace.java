package dev.warpstep.internal.files.trace;

import dev.warpstep.internal.kernel.superstep.SuperstepKind;
import java.util.List;

/**
 * One peer's trace.
 *
 * @param peer the peer's number
 * @param rows its rows in order of superstep, from the first on and with none left out
 * @param cutOff whether the file ends within a line, which is then not among the rows
 */
public record PeerTrace(int peer, List<TraceRow> rows, boolean cutOff) {
  /** Copies the rows. */
  public PeerTrace {
    rows = List.copyOf(rows);
  }

  /** Returns the number of supersteps of both kinds. */
  public long supersteps() {
    return rows.stream().mapToLong(TraceRow::supersteps).sum();
  }

  /** Returns the number of supersteps of one kind. */
  public long supersteps(SuperstepKind kind) {
    return rows.stream().filter(row -> row.kind() == kind).mapToLong(TraceRow::supersteps).sum();
  }
}
