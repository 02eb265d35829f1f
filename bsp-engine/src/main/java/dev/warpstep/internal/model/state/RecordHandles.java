package dev.warpstep.internal.model.state;

import dev.warpstep.model.Lp;
import dev.warpstep.model.RecordPriorityQueue;
import dev.warpstep.model.RecordQueue;
import dev.warpstep.model.RecordState;
import java.util.Objects;

/** The handles of the state that keeps its records in a {@link RecordTable}. */
final class RecordHandles {
  private RecordHandles() {}

  /** A record variable of a kind, which takes no memory before it is set. */
  record Single<R extends Record>(RecordTable<R> records, R initial) implements RecordState<R> {
    @Override
    public R get(Lp lp) {
      return Objects.requireNonNullElse(records.find(lp, 0), initial);
    }

    @Override
    public void set(Lp lp, R value) {
      records.set(lp, 0, value);
    }
  }

  record Queue<R extends Record>(StateHandles.Longs slots, RecordTable<R> records)
      implements RecordQueue<R> {
    @Override
    public int size(Lp lp) {
      return slots.size(lp);
    }

    @Override
    public R get(Lp lp, int index) {
      return records.get(lp, slots.get(lp, index));
    }

    @Override
    public void set(Lp lp, int index, R value) {
      records.set(lp, slots.get(lp, index), value);
    }

    @Override
    public void addFirst(Lp lp, R value) {
      slots.addFirst(lp, records.add(lp, value));
    }

    @Override
    public void addLast(Lp lp, R value) {
      slots.addLast(lp, records.add(lp, value));
    }

    @Override
    public R removeFirst(Lp lp) {
      return records.remove(lp, slots.removeFirst(lp));
    }

    @Override
    public R removeLast(Lp lp) {
      return records.remove(lp, slots.removeLast(lp));
    }

    @Override
    public R removeAt(Lp lp, int index) {
      return records.remove(lp, slots.removeAt(lp, index));
    }
  }

  record Prioritised<R extends Record>(Heap slots, RecordTable<R> records)
      implements RecordPriorityQueue<R> {
    @Override
    public int size(Lp lp) {
      return slots.size(lp);
    }

    @Override
    public void add(Lp lp, double priority, R value) {
      slots.add(lp, priority, records.add(lp, value));
    }

    @Override
    public R first(Lp lp) {
      return records.get(lp, slots.first(lp));
    }

    @Override
    public double firstPriority(Lp lp) {
      return slots.firstPriority(lp);
    }

    @Override
    public R removeFirst(Lp lp) {
      return records.remove(lp, slots.removeFirst(lp));
    }

    @Override
    public boolean remove(Lp lp, R value) {
      int found = Heap.NONE;
      for (int node = 0; node < size(lp); node++) {
        found =
            records.get(lp, slots.value(lp, node)).equals(value)
                ? slots.earlier(lp, node, found)
                : found;
      }
      if (found != Heap.NONE) {
        records.remove(lp, slots.removeNode(lp, found));
      }
      return found != Heap.NONE;
    }
  }
}
