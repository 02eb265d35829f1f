package dev.warpstep.model;

/** Counts occurrences. */
public interface Counter {
  /** Adds to the count. */
  void add(Lp lp, long amount);

  /** Adds 1 to the count. */
  default void increment(Lp lp) {
    add(lp, 1);
  }
}
