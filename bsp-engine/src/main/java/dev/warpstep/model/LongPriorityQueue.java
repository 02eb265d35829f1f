package dev.warpstep.model;

/**
 * A queue of {@code long} in each LP's state. The lowest priority comes first, and of equal ones
 * the oldest.
 */
public interface LongPriorityQueue {
  /** Returns the number of elements. */
  int size(Lp lp);

  /** Returns whether the queue has no elements. */
  default boolean isEmpty(Lp lp) {
    return size(lp) == 0;
  }

  /** Adds an element, with a priority that is not NaN. */
  void add(Lp lp, double priority, long value);

  /** Returns the first element. It is an error if there is none. */
  long first(Lp lp);

  /** Returns the first element's priority. It is an error if there is none. */
  double firstPriority(Lp lp);

  /** Removes and returns the first element. It is an error if there is none. */
  long removeFirst(Lp lp);

  /**
   * Searches the whole queue, removes the first element that equals a value, and returns whether
   * there was one.
   */
  boolean remove(Lp lp, long value);
}
