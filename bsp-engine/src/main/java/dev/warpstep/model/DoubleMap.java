package dev.warpstep.model;

/** A map from {@code long} to {@code double} in each LP's state. */
public interface DoubleMap extends LongKeys {
  /** Returns a key's value. It is an error if the key is not there. */
  double get(Lp lp, long key);

  /** Returns a key's value, or another if the key is not there. */
  double getOrDefault(Lp lp, long key, double otherwise);

  /** Sets a key's value. A key that is there keeps its place in the order. */
  void put(Lp lp, long key, double value);
}
