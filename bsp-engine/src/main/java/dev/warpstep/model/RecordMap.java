package dev.warpstep.model;

/** A map from {@code long} to immutable records in each LP's state. */
public interface RecordMap<R extends Record> extends LongKeys {
  /** Returns a key's value. It is an error if the key is not there. */
  R get(Lp lp, long key);

  /** Returns a key's value, or another if the key is not there. */
  R getOrDefault(Lp lp, long key, R otherwise);

  /** Sets a key's value. A key that is there keeps its place in the order. */
  void put(Lp lp, long key, R value);
}
