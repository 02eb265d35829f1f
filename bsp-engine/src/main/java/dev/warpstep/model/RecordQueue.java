package dev.warpstep.model;

/**
 * A list of immutable records in each LP's state that grows and shrinks at both ends. Index 0 is
 * its first element.
 */
public interface RecordQueue<R extends Record> {
  /** Returns the number of elements. */
  int size(Lp lp);

  /** Returns whether the queue has no elements. */
  default boolean isEmpty(Lp lp) {
    return size(lp) == 0;
  }

  /** Returns an element. */
  R get(Lp lp, int index);

  /** Replaces an element. */
  void set(Lp lp, int index, R value);

  /** Adds an element at the front. */
  void addFirst(Lp lp, R value);

  /** Adds an element at the back. */
  void addLast(Lp lp, R value);

  /** Removes and returns the element at the front. It is an error if there is none. */
  R removeFirst(Lp lp);

  /** Removes and returns the element at the back. It is an error if there is none. */
  R removeLast(Lp lp);

  /** Removes and returns an element, and closes the gap. */
  R removeAt(Lp lp, int index);
}
