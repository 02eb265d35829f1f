package dev.warpstep.internal.kernel.event;

import dev.warpstep.internal.base.words.IntList;
import java.util.Arrays;

/**
 * The events of one bucket, in order. Their times are nearly uniform over the bucket, so one
 * counting pass puts each close to its place and insertion does the rest in linear time. Clusters,
 * such as many equal times, are merge-sorted.
 */
final class SortedRun {
  private static final int LARGEST_INSERTION = 12;

  /** Events that share a bin cost a mispredicted branch, and an empty bin much less. */
  private static final int BINS_PER_EVENT = 2;

  private final EventPool pool;
  private int[] events = new int[0];
  private double[] times = new double[0];
  private int[] spareEvents = new int[0];
  private double[] spareTimes = new double[0];
  private int[] binOfSpare = new int[0];
  private int[] binStarts = new int[1];
  private int next;
  private int size;

  SortedRun(EventPool pool) {
    this.pool = pool;
  }

  boolean isEmpty() {
    return next == size;
  }

  int first() {
    return events[next];
  }

  double firstTime() {
    return times[next];
  }

  void removeFirst() {
    next++;
  }

  void drainTo(IntList into) {
    while (next < size) {
      into.add(events[next++]);
    }
  }

  /** Starts a new run of up to {@code capacity} events. */
  void clear(int capacity) {
    next = 0;
    size = 0;
    if (capacity > events.length) {
      int length = Math.max(capacity, 2 * events.length);
      events = new int[length];
      times = new double[length];
      spareEvents = new int[length];
      spareTimes = new double[length];
      binOfSpare = new int[length];
      binStarts = new int[BINS_PER_EVENT * length + 1];
    }
  }

  void addUnsorted(int event, double time) {
    spareEvents[size] = event;
    spareTimes[size++] = time;
  }

  /** Sorts what was added, given the bucket's start and the reciprocal of its width. */
  void sort(double start, double inverseWidth) {
    int bins = BINS_PER_EVENT * size;
    if (distribute(start, inverseWidth * bins, bins) > LARGEST_INSERTION) {
      for (int bin = 0; bin < bins; bin++) {
        sortBin(binStarts[bin], binStarts[bin + 1]);
      }
    } else {
      insertionSort(0, size);
    }
  }

  /** Spreads the events over the bins, and returns the fullest's size. */
  private int distribute(double start, double binsPerTime, int bins) {
    int[] bounds = binStarts;
    Arrays.fill(bounds, 0, bins, 0);
    int fullest = 0;
    for (int i = 0; i < size; i++) {
      int bin = Math.max(0, Math.min(bins - 1, (int) ((spareTimes[i] - start) * binsPerTime)));
      binOfSpare[i] = bin;
      fullest = Math.max(fullest, ++bounds[bin]);
    }
    for (int bin = 0, sum = 0; bin < bins; bin++) {
      sum += bounds[bin];
      bounds[bin] = sum;
    }
    bounds[bins] = size;
    for (int i = size - 1; i >= 0; i--) {
      int place = --bounds[binOfSpare[i]];
      events[place] = spareEvents[i];
      times[place] = spareTimes[i];
    }
    return fullest;
  }

  /** Among equal times the ranks stand in for them, so that few comparisons reach the pool. */
  private void sortBin(int from, int to) {
    if (to - from < 2) {
      return;
    }
    double time = times[from];
    for (int i = from; i < to; i++) {
      if (times[i] != time) {
        mergeSort(from, to);
        return;
      }
    }
    for (int i = from; i < to; i++) {
      times[i] = (double) pool.rank(events[i]);
    }
    mergeSort(from, to);
    Arrays.fill(times, from, to, time);
  }

  private void insertionSort(int from, int to) {
    for (int i = from + 1; i < to; i++) {
      int event = events[i];
      double time = times[i];
      int hole = i;
      for (; hole > from && follows(hole - 1, event, time); hole--) {
        events[hole] = events[hole - 1];
        times[hole] = times[hole - 1];
      }
      events[hole] = event;
      times[hole] = time;
    }
  }

  private void mergeSort(int from, int to) {
    if (to - from <= LARGEST_INSERTION) {
      insertionSort(from, to);
      return;
    }
    int middle = (from + to) >>> 1;
    mergeSort(from, middle);
    mergeSort(middle, to);
    System.arraycopy(events, from, spareEvents, from, middle - from);
    System.arraycopy(times, from, spareTimes, from, middle - from);
    int left = from;
    int right = middle;
    for (int place = from; left < middle; place++) {
      if (right == to || follows(right, spareEvents[left], spareTimes[left])) {
        events[place] = spareEvents[left];
        times[place] = spareTimes[left++];
      } else {
        events[place] = events[right];
        times[place] = times[right++];
      }
    }
  }

  private boolean follows(int index, int event, double time) {
    return times[index] > time || (times[index] == time && pool.compare(events[index], event) > 0);
  }
}
