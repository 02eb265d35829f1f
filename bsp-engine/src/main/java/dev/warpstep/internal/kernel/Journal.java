package dev.warpstep.internal.kernel;

/**
 * Hears of all that a handler does. Without speculation effects take place at once; with it they
 * are logged, to be undone or committed later.
 */
interface Journal {
  default void scalarOverwritten(int variable, long oldBits) {}

  default void recordOverwritten(int variable, Record oldValue) {}

  default void elementOverwritten(int sequence, int position, long oldBits) {}

  default void boundsOverwritten(int sequence, long oldBounds) {}

  void sent(int event);

  void observed(int statistic, int local, double time, double value);

  void wrote(int output, int local, double time, Record row);
}
