package dev.warpstep.internal.protocol.limit;

import com.google.common.primitives.Doubles;

/**
 * How far beyond GVT a peer may commit events, however long the lookahead is. A pause waits until
 * all peers have caught up with the furthest, and what that one has sent waits in memory meanwhile.
 * So the lead is the time that GVT has lately covered in a few supersteps.
 *
 * <p>It goes by counts and not by the clock, so that a run repeats.
 */
final class LeadLimit {
  private static final int FEWEST_SUPERSTEPS = 8;
  private static final int MOST_SUPERSTEPS = 64;
  private static final double MOST_GROWTH = 4;

  private final int supersteps;
  private double lead;
  private double firstAdvance;

  /** Where GVT was when the present measurement began, and the supersteps since. */
  private double mark = Double.NaN;

  private int sinceMark;

  LeadLimit(int peers) {
    // Enough to keep a pipeline through all peers full.
    supersteps = Math.min(FEWEST_SUPERSTEPS + 2 * peers, MOST_SUPERSTEPS);
  }

  double lead() {
    return lead;
  }

  /** Takes GVT after each superstep. */
  void follow(double gvt) {
    if (Double.isNaN(mark)) {
      mark = gvt;
      return;
    }
    double covered = gvt - mark;
    sinceMark++;
    if (!(covered > 0) || (covered < lead && sinceMark < supersteps)) {
      return;
    }
    // One leap of GVT over idle time says nothing of the pace behind it.
    double proven = lead > 0 ? Math.min(covered, lead) : Math.min(covered, firstAdvance);
    lead = proven * Doubles.constrainToRange((double) supersteps / sinceMark, 1, MOST_GROWTH);
    firstAdvance = covered;
    mark = gvt;
    sinceMark = 0;
  }
}
