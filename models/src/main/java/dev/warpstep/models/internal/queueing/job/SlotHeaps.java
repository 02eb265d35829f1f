package dev.warpstep.models.internal.queueing.job;

import dev.warpstep.model.LongQueue;
import dev.warpstep.model.Lp;

/**
 * Binary heaps of {@link Slots}, from which any slot can leave. They take the place of a plain list
 * of slots, in the same queue, once that is too long to search.
 *
 * <p>The queue is then a table with a column for each heap. A first column has each slot's index in
 * its heap. Two rows at the top have the heaps' sizes, and a level that is the owner's to use.
 */
public final class SlotHeaps {
  /** Up to this length a list is quicker. */
  public static final int LONGEST_LIST = 32;

  /** No slot is negative, so this fills the table's free cells and tells it from a list. */
  private static final int NONE = Slots.NOBODY;

  private static final int INDICES = -1;
  private static final int SIZES = -2;
  private static final int LEVELS = -1;

  /** Says whether a slot belongs nearer to the top than another. */
  public interface Order {
    boolean precedes(Lp lp, int slot, int other);
  }

  private final LongQueue words;
  private final int heaps;
  private final Order order;

  public SlotHeaps(LongQueue words, int heaps, Order order) {
    this.words = words;
    this.heaps = heaps;
    this.order = order;
  }

  public boolean areInUse(Lp lp) {
    return !words.isEmpty(lp) && words.get(lp, 0) == NONE;
  }

  /** Replaces the list by empty heaps, and returns its slots. */
  public int[] replaceList(Lp lp) {
    int[] listed = new int[words.size(lp)];
    for (int place = 0; place < listed.length; place++) {
      listed[place] = (int) words.removeFirst(lp);
    }
    for (int heap = 0; heap < heaps; heap++) {
      set(lp, SIZES, heap, 0);
      setLevel(lp, heap, 0);
    }
    return listed;
  }

  public double level(Lp lp, int heap) {
    return Double.longBitsToDouble(words.get(lp, cell(LEVELS, heap)));
  }

  public void setLevel(Lp lp, int heap, double level) {
    set(lp, LEVELS, heap, Double.doubleToLongBits(level));
  }

  /** Returns the slot at the top, or {@link Slots#NOBODY}. */
  public int first(Lp lp, int heap) {
    return get(lp, SIZES, heap) == 0 ? NONE : get(lp, 0, heap);
  }

  public void add(Lp lp, int heap, int slot) {
    int size = get(lp, SIZES, heap);
    set(lp, SIZES, heap, size + 1);
    settle(lp, heap, size, slot);
  }

  /** Removes a slot that was added, unless it has left already. */
  public void remove(Lp lp, int heap, int slot) {
    int hole = get(lp, slot, INDICES);
    if (hole != NONE) {
      int last = get(lp, SIZES, heap) - 1;
      set(lp, SIZES, heap, last);
      set(lp, slot, INDICES, NONE);
      if (hole < last) {
        settle(lp, heap, hole, get(lp, last, heap));
      }
    }
  }

  /** Moves a hole up or down to where a slot belongs, and puts it there. */
  private void settle(Lp lp, int heap, int start, int slot) {
    int hole = start;
    while (hole > 0 && order.precedes(lp, slot, get(lp, (hole - 1) / 2, heap))) {
      hole = fill(lp, heap, hole, (hole - 1) / 2);
    }
    int size = get(lp, SIZES, heap);
    for (int child = 2 * hole + 1; hole >= start && child < size; child = 2 * hole + 1) {
      if (child + 1 < size && order.precedes(lp, get(lp, child + 1, heap), get(lp, child, heap))) {
        child++;
      }
      if (!order.precedes(lp, get(lp, child, heap), slot)) {
        break;
      }
      hole = fill(lp, heap, hole, child);
    }
    put(lp, heap, hole, slot);
  }

  private int fill(Lp lp, int heap, int hole, int from) {
    put(lp, heap, hole, get(lp, from, heap));
    return from;
  }

  private void put(Lp lp, int heap, int index, int slot) {
    set(lp, index, heap, slot);
    set(lp, slot, INDICES, index);
  }

  private int get(Lp lp, int row, int column) {
    return (int) words.get(lp, cell(row, column));
  }

  private void set(Lp lp, int row, int column, long value) {
    int cell = cell(row, column);
    while (words.size(lp) <= cell) {
      words.addLast(lp, NONE);
    }
    words.set(lp, cell, value);
  }

  private int cell(int row, int column) {
    return (row - SIZES) * (heaps + 1) + column - INDICES;
  }
}
