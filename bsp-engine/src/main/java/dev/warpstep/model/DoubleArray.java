package dev.warpstep.model;

/** An array of {@code double} in each LP's state. A write costs the same at any length. */
public interface DoubleArray {
  /** Returns the number of elements. */
  int size(Lp lp);

  /** Returns an element. */
  double get(Lp lp, int index);

  /** Replaces an element. */
  void set(Lp lp, int index, double value);
}
