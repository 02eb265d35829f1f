package dev.warpstep.internal.base.words;

import java.util.Arrays;

/** A growing list of events or other {@code int} values, for hot paths that must not box. */
public final class IntList {
  private int[] values;
  private int size;

  /** Creates an empty list. */
  public IntList() {
    this(0);
  }

  /** Creates an empty list with room for so many values. */
  public IntList(int capacity) {
    values = new int[Math.max(16, capacity)];
  }

  /** Returns the number of values. */
  public int size() {
    return size;
  }

  /** Returns the value at an index below {@link #size}. */
  public int get(int index) {
    return values[index];
  }

  /** Replaces the value at an index below {@link #size}. */
  public void set(int index, int value) {
    values[index] = value;
  }

  /** Appends a value. */
  public void add(int value) {
    if (size == values.length) {
      values = Arrays.copyOf(values, 2 * size);
    }
    values[size++] = value;
  }

  /** Makes room for so many values in all. */
  public void reserve(int capacity) {
    if (capacity > values.length) {
      values = Arrays.copyOf(values, capacity);
    }
  }

  /** Appends a range of an array. */
  public void addAll(int[] source, int from, int to) {
    if (to - from > values.length - size) {
      values = Arrays.copyOf(values, 2 * size + to - from);
    }
    System.arraycopy(source, from, values, size, to - from);
    size += to - from;
  }

  /** Removes and returns the last value. */
  public int removeLast() {
    return values[--size];
  }

  /** Keeps the first {@code size} values. */
  public void truncate(int size) {
    this.size = size;
  }
}
