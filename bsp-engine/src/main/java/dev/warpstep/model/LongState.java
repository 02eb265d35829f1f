package dev.warpstep.model;

/** A {@code long} in each LP's state. */
public interface LongState {
  /** Returns the LP's value. */
  long get(Lp lp);

  /** Replaces the LP's value. */
  void set(Lp lp, long value);

  /** Adds to the LP's value and returns the sum. */
  default long add(Lp lp, long amount) {
    long sum = get(lp) + amount;
    set(lp, sum);
    return sum;
  }
}
