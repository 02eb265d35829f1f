package dev.warpstep.internal.event;

import java.util.Arrays;

/** A binary heap of events, with their times beside them so that few comparisons leave it. */
final class EventHeap {
  private final EventPool pool;
  private double[] times = new double[16];
  private int[] events = new int[16];
  private int size;

  EventHeap(EventPool pool) {
    this.pool = pool;
  }

  int size() {
    return size;
  }

  int first() {
    return events[0];
  }

  double firstTime() {
    return times[0];
  }

  void add(int event, double time) {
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

  void removeFirst() {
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

  void drainTo(IntList into) {
    while (size > 0) {
      into.add(events[--size]);
    }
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
