package dev.warpstep.model;

/** A constant of an enum in each LP's state. */
public interface EnumState<E extends Enum<E>> {
  /** Returns the LP's value. */
  E get(Lp lp);

  /** Replaces the LP's value. */
  void set(Lp lp, E value);
}
