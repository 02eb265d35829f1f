package dev.warpstep.internal.kernel.execution;

import org.jspecify.annotations.Nullable;

/** Hears of all that a speculative handler does, to undo or commit it later. */
public interface EffectLog {
  void sent(int event);

  /** Hears that the events sent so far take so many words. It may stop the handler. */
  void sending(long words);

  void scalarOverwritten(int variable, long oldBits);

  void elementOverwritten(int sequence, int position, long oldBits);

  void boundsOverwritten(int sequence, long oldBounds);

  void recordOverwritten(int variable, Record oldValue);

  void slotOverwritten(int sequence, int local, int slot, @Nullable Record oldValue);

  void stopRequested(double end);

  void observed(int statistic, double value);

  void sliceOpened(int slice);

  void pooled(int statistic, double value);

  void wrote(int output, Record row);
}
