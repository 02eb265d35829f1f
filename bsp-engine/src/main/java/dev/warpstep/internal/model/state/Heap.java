package dev.warpstep.internal.model.state;

import dev.warpstep.model.LongPriorityQueue;
import dev.warpstep.model.Lp;

/**
 * A binary heap within one sequence. Its first word counts the additions, and each node is a
 * priority, that count when it was added, and a value.
 */
record Heap(StateHandles.Longs words) implements LongPriorityQueue {
  static final int INITIAL_LENGTH = 1;
  static final int NONE = -1;

  private static final int PRIORITY = 0;
  private static final int ARRIVAL = 1;
  private static final int VALUE = 2;
  private static final int WIDTH = 3;

  @Override
  public int size(Lp lp) {
    return words.size(lp) / WIDTH;
  }

  @Override
  public void add(Lp lp, double priority, long value) {
    if (Double.isNaN(priority)) {
      throw words.place().misuse("cannot take the priority NaN");
    }
    long arrival = words.get(lp, 0);
    words.set(lp, 0, arrival + 1);
    for (int field = 0; field < WIDTH; field++) {
      words.addLast(lp, 0);
    }
    place(lp, size(lp) - 1, priority, arrival, value);
  }

  @Override
  public long first(Lp lp) {
    return value(lp, root(lp));
  }

  @Override
  public double firstPriority(Lp lp) {
    return priority(lp, root(lp));
  }

  @Override
  public long removeFirst(Lp lp) {
    return removeNode(lp, root(lp));
  }

  @Override
  public boolean remove(Lp lp, long value) {
    int found = NONE;
    for (int node = 0; node < size(lp); node++) {
      found = value(lp, node) == value ? earlier(lp, node, found) : found;
    }
    if (found != NONE) {
      removeNode(lp, found);
    }
    return found != NONE;
  }

  /** Returns the one of two nodes that leaves first. The second may be {@link #NONE}. */
  int earlier(Lp lp, int node, int other) {
    return other == NONE || precedes(lp, node, priority(lp, other), word(lp, other, ARRIVAL))
        ? node
        : other;
  }

  long value(Lp lp, int node) {
    return word(lp, node, VALUE);
  }

  long removeNode(Lp lp, int node) {
    long removed = value(lp, node);
    long value = words.removeLast(lp);
    long arrival = words.removeLast(lp);
    double priority = Double.longBitsToDouble(words.removeLast(lp));
    if (node < size(lp)) {
      place(lp, node, priority, arrival, value);
    }
    return removed;
  }

  /** Moves a hole up or down to where an element belongs, and puts it there. */
  private void place(Lp lp, int start, double priority, long arrival, long value) {
    int hole = start;
    while (hole > 0 && !precedes(lp, (hole - 1) / 2, priority, arrival)) {
      hole = fill(lp, hole, (hole - 1) / 2);
    }
    for (int size = size(lp); 2 * hole + 1 < size; ) {
      int child = earlier(lp, 2 * hole + 1, 2 * hole + 2 < size ? 2 * hole + 2 : NONE);
      if (!precedes(lp, child, priority, arrival)) {
        break;
      }
      hole = fill(lp, hole, child);
    }
    write(lp, hole, Double.doubleToLongBits(priority), arrival, value);
  }

  private int fill(Lp lp, int hole, int node) {
    write(lp, hole, word(lp, node, PRIORITY), word(lp, node, ARRIVAL), value(lp, node));
    return node;
  }

  private void write(Lp lp, int node, long priority, long arrival, long value) {
    words.set(lp, indexOf(node, PRIORITY), priority);
    words.set(lp, indexOf(node, ARRIVAL), arrival);
    words.set(lp, indexOf(node, VALUE), value);
  }

  private boolean precedes(Lp lp, int node, double priority, long arrival) {
    double own = priority(lp, node);
    return own < priority || (own == priority && word(lp, node, ARRIVAL) < arrival);
  }

  private int root(Lp lp) {
    if (isEmpty(lp)) {
      throw words.place().misuse("is empty");
    }
    return 0;
  }

  private double priority(Lp lp, int node) {
    return Double.longBitsToDouble(word(lp, node, PRIORITY));
  }

  private long word(Lp lp, int node, int field) {
    return words.get(lp, indexOf(node, field));
  }

  private static int indexOf(int node, int field) {
    return INITIAL_LENGTH + WIDTH * node + field;
  }
}
