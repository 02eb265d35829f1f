package dev.warpstep.analysis.internal.estimation.timeparallel.feedforward;

import dev.warpstep.analysis.internal.estimation.timeparallel.network.Node;
import java.util.function.DoubleSupplier;

/** Sends the jobs that a source makes from the start of a batch on. */
final class SourceNode extends Node {
  private final DoubleSupplier gaps;

  private SourceNode(double first, DoubleSupplier gaps) {
    this.gaps = gaps;
    next = first;
  }

  /** Starts afresh, as a source with no memory may. */
  static SourceNode afresh(double start, DoubleSupplier gaps) {
    return new SourceNode(start + gaps.getAsDouble(), gaps);
  }

  /** Goes on from the arrival at which the cursor stands. */
  static SourceNode at(Cursor cursor) {
    return new SourceNode(cursor.drawn() == 0 ? cursor.next() : cursor.total(), cursor::next);
  }

  @Override
  public boolean fire() {
    next += gaps.getAsDouble();
    return true;
  }
}
