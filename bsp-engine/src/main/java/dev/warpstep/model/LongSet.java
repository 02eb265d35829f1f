package dev.warpstep.model;

/** A set of {@code long} in each LP's state. */
public interface LongSet extends LongKeys {
  /** Adds a key, and returns whether it is new. */
  boolean add(Lp lp, long key);
}
