package dev.warpstep.model;

/** A {@code boolean} in each LP's state. */
public interface BooleanState {
  /** Returns the LP's value. */
  boolean get(Lp lp);

  /** Replaces the LP's value. */
  void set(Lp lp, boolean value);
}
