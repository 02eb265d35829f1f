package dev.warpstep.internal.files.trace;

import dev.warpstep.internal.files.filesystem.Folder;
import dev.warpstep.internal.kernel.superstep.SuperstepCounts;
import dev.warpstep.internal.kernel.superstep.SuperstepKind;
import dev.warpstep.internal.kernel.superstep.SuperstepSink;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;

/**
 * Streams one peer's trace. It allocates nothing, and flushes about once a second so that a crash
 * leaves a readable file. Only that peer's thread may call it.
 */
public final class TraceWriter implements SuperstepSink {
  private static final long NANOS_BETWEEN_FLUSHES = 1_000_000_000;
  private static final int WIDEST_CELL = 32;

  private final OutputStream out;
  private final int peer;
  private final Folding folding;
  private final RowTotals[] totalsByKind = new RowTotals[SuperstepKind.values().length];
  private final StringBuilder line = new StringBuilder();
  private final byte[] ascii = new byte[Column.values().length * WIDEST_CELL];
  private long supersteps;
  private long foldStart;
  private long nanosSinceFlush;
  private boolean hasUnflushedLines;

  private TraceWriter(OutputStream out, int peer, int peers) {
    this.out = out;
    this.peer = peer;
    folding = new Folding(peers);
    Arrays.setAll(totalsByKind, kind -> new RowTotals());
  }

  /** Starts the trace file of one of the peers of the run in that folder. */
  public static SuperstepSink create(Folder run, int peer, int peers) throws IOException {
    OutputStream file = run.folder(Trace.FOLDER).create(Trace.fileName(peer));
    TraceWriter writer = new TraceWriter(file, peer, peers);
    writer.line.append(Column.headerLine());
    writer.writeLine();
    return writer;
  }

  @Override
  public void accept(SuperstepCounts superstep) throws IOException {
    add(superstep);
    if (supersteps == folding.end(foldStart)) {
      writeFold();
    }
    nanosSinceFlush += superstep.computeNanos + superstep.waitNanos;
    if (nanosSinceFlush >= NANOS_BETWEEN_FLUSHES && hasUnflushedLines) {
      out.flush();
      nanosSinceFlush = 0;
      hasUnflushedLines = false;
    }
  }

  @Override
  public void close() throws IOException {
    try (out) {
      writeFold();
    }
  }

  @SuppressWarnings("EnumOrdinal") // The ordinal only indexes an array; it is never stored.
  private void add(SuperstepCounts superstep) {
    totalsByKind[superstep.kind.ordinal()].add(superstep);
    supersteps++;
  }

  private void writeFold() throws IOException {
    for (RowTotals totals : totalsByKind) {
      if (!totals.isEmpty()) {
        totals.appendTo(line, peer, foldStart);
        totals.clear();
        writeLine();
      }
    }
    foldStart = supersteps;
  }

  private void writeLine() throws IOException {
    line.append('\n');
    for (int i = 0; i < line.length(); i++) {
      ascii[i] = (byte) line.charAt(i);
    }
    out.write(ascii, 0, line.length());
    line.setLength(0);
    hasUnflushedLines = true;
  }
}
