package dev.warpstep.model;

/** A map from {@code long} to {@code long} in each LP's state. */
public interface LongMap extends LongKeys {
  /** Returns a key's value. It is an error if the key is not there. */
  long get(Lp lp, long key);

  /** Returns a key's value, or another if the key is not there. */
  long getOrDefault(Lp lp, long key, long otherwise);

  /** Sets a key's value. A key that is there keeps its place in the order. */
  void put(Lp lp, long key, long value);
}
