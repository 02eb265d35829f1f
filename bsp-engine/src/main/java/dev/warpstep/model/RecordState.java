package dev.warpstep.model;

/** An immutable record in each LP's state. To change it, set a new one. */
public interface RecordState<R extends Record> {
  /** Returns the LP's value. */
  R get(Lp lp);

  /** Replaces the LP's value. */
  void set(Lp lp, R value);
}
