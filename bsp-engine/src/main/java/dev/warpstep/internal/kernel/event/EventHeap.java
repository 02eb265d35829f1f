package dev.warpstep.internal.kernel.event;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import dev.warpstep.internal.base.words.IntList;
import java.util.Arrays;

/**
 * A priority queue of events, with their times beside them so that few comparisons leave it. A few
 * are kept sorted, last first, and more as a binary heap.
 */
public final class EventHeap implements EventQueue {
  static final int MOST_SORTED = 32;

  private final EventPool pool;
  private double[] times = new double[2 * MOST_SORTED];
  private int[] events = new int[2 * MOST_SORTED];
  private int size;
  private boolean isHeap;

  /** Creates an empty heap. */
  public EventHeap(EventPool pool) {
    this.pool = pool;
  }

  /** Returns the number of events. */
  public int size() {
    return size;
  }

  /** Returns the first event of a heap that is not empty. */
  public int first() {
    return events[isHeap ? 0 : size - 1];
  }

  double firstTime() {
    return times[isHeap ? 0 : size - 1];
  }

  /** Adds an event, given its time. */
  public void add(int event, double time) {
    if (isHeap || size == MOST_SORTED) {
      addToHeap(event, time);
      return;
    }
    int hole = size++;
    while (hole > 0 && precedes(hole - 1, event, time)) {
      hole = fill(hole, hole - 1);
    }
    times[hole] = time;
    events[hole] = event;
  }

  private void addToHeap(int event, double time) {
    if (!isHeap) {
      // In ascending order they are a heap.
      Ints.reverse(events, 0, size);
      Doubles.reverse(times, 0, size);
      isHeap = true;
    }
    if (size == events.length) {
      times = Arrays.copyOf(times, 2 * size);
      events = Arrays.copyOf(events, 2 * size);
    }
    int hole = size++;
    while (hole > 0 && !precedes((hole - 1) / 2, event, time)) {
      hole = fill(hole, (hole - 1) / 2);
    }
    times[hole] = time;
    events[hole] = event;
  }

  /** Removes the first event. */
  public void removeFirst() {
    if (isHeap) {
      removeFromHeap();
      isHeap = size > 1;
    } else {
      size--;
    }
  }

  private void removeFromHeap() {
    int event = events[--size];
    double time = times[size];
    int hole = 0;
    for (int child = 1; child < size; child = 2 * hole + 1) {
      if (child + 1 < size && precedes(child + 1, events[child], times[child])) {
        child++;
      }
      if (!precedes(child, event, time)) {
        break;
      }
      hole = fill(hole, child);
    }
    times[hole] = time;
    events[hole] = event;
  }

  @Override
  public int poll() {
    if (size == 0) {
      return EventPool.NONE;
    }
    int event = first();
    removeFirst();
    return event;
  }

  void copyTo(IntList into) {
    into.addAll(events, 0, size);
  }

  void drainTo(IntList into) {
    copyTo(into);
    size = 0;
    isHeap = false;
  }

  private boolean precedes(int index, int event, double time) {
    return times[index] < time || (times[index] == time && pool.compare(events[index], event) < 0);
  }

  /** Moves an entry into the hole and returns the new hole. */
  private int fill(int hole, int from) {
    times[hole] = times[from];
    events[hole] = events[from];
    return from;
  }
}
