package dev.warpstep.model;

/** An array of {@code long} in each LP's state. A write costs the same at any length. */
public interface LongArray {
  /** Returns the number of elements. */
  int size(Lp lp);

  /** Returns an element. */
  long get(Lp lp, int index);

  /** Replaces an element. */
  void set(Lp lp, int index, long value);
}
