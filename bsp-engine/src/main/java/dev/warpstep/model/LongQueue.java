package dev.warpstep.model;

/** An array of {@code long} that grows and shrinks at both ends. Index 0 is its first element. */
public interface LongQueue extends LongArray {
  /** Adds an element at the front. */
  void addFirst(Lp lp, long value);

  /** Adds an element at the back. */
  void addLast(Lp lp, long value);

  /** Removes and returns the element at the front. It is an error if there is none. */
  long removeFirst(Lp lp);

  /** Removes and returns the element at the back. It is an error if there is none. */
  long removeLast(Lp lp);

  /** Removes and returns an element, and closes the gap. */
  long removeAt(Lp lp, int index);

  /** Returns whether the queue has no elements. */
  default boolean isEmpty(Lp lp) {
    return size(lp) == 0;
  }
}
