package dev.warpstep.model;

/** A {@code double} in each LP's state. */
public interface DoubleState {
  /** Returns the LP's value. */
  double get(Lp lp);

  /** Replaces the LP's value. */
  void set(Lp lp, double value);

  /** Adds to the LP's value and returns the sum. */
  default double add(Lp lp, double amount) {
    double sum = get(lp) + amount;
    set(lp, sum);
    return sum;
  }
}
