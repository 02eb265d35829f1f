package dev.warpstep.internal.bsp;

import java.util.Arrays;

/** All that one peer sends another in a superstep: a growing, reusable sequence of words. */
public final class Frame {
  private long[] words = new long[32];
  private int size;

  /** Returns the number of words. */
  public int size() {
    return size;
  }

  /** Returns the word at an index below {@link #size}. */
  public long get(int index) {
    return words[index];
  }

  /** Replaces the word at an index below {@link #size}. */
  public void set(int index, long word) {
    words[index] = word;
  }

  /** Appends a word. */
  public void add(long word) {
    int index = extend(1);
    words[index] = word;
  }

  /** Appends {@code count} words of undefined content and returns the index of the first. */
  public int extend(int count) {
    int first = size;
    size = Math.addExact(first, count);
    if (size > words.length) {
      words = Arrays.copyOf(words, Math.max(size, 2 * words.length));
    }
    return first;
  }

  /** Empties the frame and keeps its memory. */
  public void clear() {
    size = 0;
  }
}
