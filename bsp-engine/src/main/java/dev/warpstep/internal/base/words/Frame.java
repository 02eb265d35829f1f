package dev.warpstep.internal.base.words;

import java.util.Arrays;

/** All that one peer sends another in a superstep: a growing, reusable sequence of words. */
public final class Frame {
  private static final long[] NO_WORDS = {};
  private static final int FIRST_CAPACITY = 32;

  private long[] words = NO_WORDS;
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

  /** Appends a number's bits as one word. */
  public void addDouble(double value) {
    add(Double.doubleToLongBits(value));
  }

  /** Appends some words of an array. */
  public void addAll(long[] source, int from, int count) {
    int first = extend(count);
    System.arraycopy(source, from, words, first, count);
  }

  /** Appends another frame's words. */
  public void addAll(Frame other) {
    addAll(other.words, 0, other.size);
  }

  /** Appends another frame's size and words, for {@link FrameReader#nextFrame}. */
  public void addFrame(Frame inner) {
    add(inner.size);
    addAll(inner);
  }

  /** Appends {@code count} words of undefined content and returns the index of the first. */
  public int extend(int count) {
    int first = size;
    size = Math.addExact(first, count);
    if (size > words.length) {
      words = Arrays.copyOf(words, Math.max(size, Math.max(FIRST_CAPACITY, 2 * words.length)));
    }
    return first;
  }

  /** Removes the last word, and returns it. */
  public long removeLast() {
    return words[--size];
  }

  /** Empties the frame and keeps its memory. */
  public void clear() {
    size = 0;
  }

  /** Returns a frame of the same words that shares no memory with this one. */
  public Frame copy() {
    Frame copy = new Frame();
    copy.view(Arrays.copyOf(words, size), size);
    return copy;
  }

  /** Returns the memory behind the frame, which is replaced when the frame grows. */
  public long[] memory() {
    return words;
  }

  /** Makes this frame show the first words of another's memory, without copying them. */
  public void view(long[] memory, int length) {
    // Storing a reference costs a garbage collector's barrier, and the memory seldom changes.
    if (words != memory) {
      words = memory;
    }
    size = length;
  }

  /** Returns that many empty frames. */
  public static Frame[] array(int count) {
    Frame[] frames = new Frame[count];
    Arrays.setAll(frames, index -> new Frame());
    return frames;
  }
}
