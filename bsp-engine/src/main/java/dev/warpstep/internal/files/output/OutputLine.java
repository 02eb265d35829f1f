package dev.warpstep.internal.files.output;

import java.util.Comparator;

/** A row as CSV text with its line end, and its place in the file. */
record OutputLine(double time, int lp, String text) {
  /** Equal lines come from one LP, hence from one peer, which keeps them in order of writing. */
  static final Comparator<OutputLine> ORDER =
      Comparator.comparingDouble(OutputLine::time).thenComparingInt(OutputLine::lp);
}
