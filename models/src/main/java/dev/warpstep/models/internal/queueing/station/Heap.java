package dev.warpstep.models.internal.queueing.station;

import dev.warpstep.model.DoubleQueue;
import dev.warpstep.model.LongQueue;
import dev.warpstep.model.Lp;
import dev.warpstep.model.Setup;
import org.jspecify.annotations.Nullable;

/** A binary heap in each LP's state, of items in the order of their rank and then their key. */
final class Heap {
  private final DoubleQueue keys;

  /** The rank in the upper half, and the item in the lower. */
  private final LongQueue entries;

  private final @Nullable DoubleQueue arrivals;

  Heap(Setup setup, String name) {
    this(setup, name, null);
  }

  /** Of items with equal keys, the one that arrived first comes first. */
  Heap(Setup setup, String name, @Nullable DoubleQueue arrivals) {
    this.arrivals = arrivals;
    keys = setup.doubleQueue(name + ".keys");
    entries = setup.longQueue(name + ".entries");
  }

  int size(Lp lp) {
    return keys.size(lp);
  }

  double firstKey(Lp lp) {
    return keys.get(lp, 0);
  }

  void add(Lp lp, int rank, double key, int item) {
    long entry = (long) rank << Integer.SIZE | item;
    keys.addLast(lp, key);
    entries.addLast(lp, entry);
    int hole = size(lp) - 1;
    while (hole > 0 && precedes(lp, entry, key, (hole - 1) / 2)) {
      hole = fill(lp, hole, (hole - 1) / 2);
    }
    put(lp, hole, entry, key);
  }

  /** Returns the item at an index, in no particular order. */
  int item(Lp lp, int index) {
    return (int) entries.get(lp, index);
  }

  /** Searches for an item, which must be there. */
  void remove(Lp lp, int item) {
    int index = 0;
    while (item(lp, index) != item) {
      index++;
    }
    // Its ancestors move down, which leaves the first place to be removed.
    while (index > 0) {
      index = fill(lp, index, (index - 1) / 2);
    }
    removeFirst(lp);
  }

  int removeFirst(Lp lp) {
    int first = item(lp, 0);
    double key = keys.removeLast(lp);
    long entry = entries.removeLast(lp);
    int size = size(lp);
    int hole = 0;
    for (int child = 1; child < size; child = 2 * hole + 1) {
      if (child + 1 < size
          && precedes(lp, entries.get(lp, child + 1), keys.get(lp, child + 1), child)) {
        child++;
      }
      if (precedes(lp, entry, key, child)) {
        break;
      }
      hole = fill(lp, hole, child);
    }
    if (size > 0) {
      put(lp, hole, entry, key);
    }
    return first;
  }

  private boolean precedes(Lp lp, long entry, double key, int index) {
    long lead = (entries.get(lp, index) >> Integer.SIZE) - (entry >> Integer.SIZE);
    if (lead != 0) {
      return lead > 0;
    }
    double other = keys.get(lp, index);
    return key < other
        || (key == other
            && arrivals != null
            && arrivals.get(lp, (int) entry) < arrivals.get(lp, item(lp, index)));
  }

  /** Moves an entry into the hole, and returns the hole that this leaves. */
  private int fill(Lp lp, int hole, int from) {
    put(lp, hole, entries.get(lp, from), keys.get(lp, from));
    return from;
  }

  private void put(Lp lp, int index, long entry, double key) {
    entries.set(lp, index, entry);
    keys.set(lp, index, key);
  }
}
