package dev.warpstep.model;

/** The keys of a set or map in each LP's state. They keep the order in which they were added. */
public interface LongKeys {
  /** Returns the number of keys. */
  int size(Lp lp);

  /** Returns whether there is no key. */
  default boolean isEmpty(Lp lp) {
    return size(lp) == 0;
  }

  /** Returns whether the key is there. */
  boolean contains(Lp lp, long key);

  /** Removes a key with its value, and returns whether it was there. */
  boolean remove(Lp lp, long key);

  /** Returns the oldest key. It is an error if there is none. */
  long firstKey(Lp lp);

  /** Returns the key that was added after another. It is an error if there is none. */
  long keyAfter(Lp lp, long key);

  /** Returns the keys in a new array, oldest first. */
  long[] keys(Lp lp);
}
