package dev.warpstep.internal.protocol.gvt;

import dev.warpstep.internal.base.words.Frame;
import dev.warpstep.internal.base.words.FrameReader;
import dev.warpstep.internal.kernel.rollback.SettlementListener;

/**
 * Sums, over the supersteps, the most events that any one peer processed and later committed: the
 * denominator of event efficiency. Peers learn their counts at different times, and offer them to
 * peer 0, which keeps a maximum for each superstep until all have.
 */
public final class PeakLoads implements SettlementListener {

  private final Frame unreported = new Frame();
  private long[] maxima = new long[16];
  private long firstOpen;
  private long sum;

  @Override
  public void settled(long superstep, long committedEvents) {
    unreported.add(superstep);
    unreported.add(committedEvents);
  }

  /** Returns the sum so far on peer 0, and 0 on the others. */
  public long sumOfMaxima() {
    return sum;
  }

  void reportTo(Frame frame) {
    frame.addAll(unreported);
    unreported.clear();
  }

  /** Merges the reports that two frames hold from an index on, and keeps each superstep's peak. */
  static void combine(Frame a, Frame b, int from, Frame result) {
    int inA = from;
    int inB = from;
    while (inA < a.size() && inB < b.size()) {
      long superstep = Math.min(a.get(inA), b.get(inB));
      long peak = 0;
      if (a.get(inA) == superstep) {
        peak = a.get(inA + 1);
        inA += 2;
      }
      if (b.get(inB) == superstep) {
        peak = Math.max(peak, b.get(inB + 1));
        inB += 2;
      }
      result.add(superstep);
      result.add(peak);
    }
    result.addAll(a.memory(), inA, a.size() - inA);
    result.addAll(b.memory(), inB, b.size() - inB);
  }

  void enter(FrameReader reports) {
    while (reports.remaining() > 0) {
      long superstep = reports.next();
      while (superstep - firstOpen >= maxima.length) {
        grow();
      }
      maxima[slot(superstep)] = Math.max(maxima[slot(superstep)], reports.next());
    }
  }

  void closeBefore(long superstep) {
    for (; firstOpen < superstep; firstOpen++) {
      sum += maxima[slot(firstOpen)];
      maxima[slot(firstOpen)] = 0;
    }
  }

  private int slot(long superstep) {
    return (int) superstep & (maxima.length - 1);
  }

  private void grow() {
    long[] old = maxima;
    maxima = new long[2 * old.length];
    for (long superstep = firstOpen; superstep < firstOpen + old.length; superstep++) {
      maxima[slot(superstep)] = old[(int) superstep & (old.length - 1)];
    }
  }
}
