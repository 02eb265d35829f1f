package dev.warpstep.internal.kernel.state;

import dev.warpstep.internal.base.words.Frame;
import dev.warpstep.internal.base.words.FrameReader;

/**
 * Operations on a double-ended queue kept in a bare {@code long[]}: its bounds in the first word,
 * then a power of two of cells. An element keeps its position, a wrapping {@code int}, when the
 * ring grows, so that the undo log can name it and growth need never be undone.
 */
public final class Ring {
  private static final int MAX_CAPACITY = 1 << 30;

  private Ring() {}

  static long[] ofZeros(int size) {
    long[] ring = withRoomFor(size);
    setBounds(ring, 0, size);
    return ring;
  }

  /** Appends the size and the elements. */
  static void write(long[] ring, Frame frame) {
    frame.add(size(ring));
    for (int index = 0; index < size(ring); index++) {
      frame.add(get(ring, head(ring) + index));
    }
  }

  static long[] read(int size, FrameReader elements) {
    long[] ring = ofZeros(size);
    for (int index = 0; index < size; index++) {
      set(ring, index, elements.next());
    }
    return ring;
  }

  public static long[] grown(long[] ring) {
    long[] larger = withRoomFor(size(ring) + 1);
    restoreBounds(larger, bounds(ring));
    for (int index = 0; index < size(ring); index++) {
      int position = head(ring) + index;
      set(larger, position, get(ring, position));
    }
    return larger;
  }

  private static long[] withRoomFor(int size) {
    if (size > MAX_CAPACITY) {
      throw new OutOfMemoryError("an array or queue exceeds " + MAX_CAPACITY + " elements");
    }
    return new long[1 + 2 * Integer.highestOneBit(Math.max(1, size - 1))];
  }

  public static int head(long[] ring) {
    return (int) (ring[0] >> Integer.SIZE);
  }

  public static int size(long[] ring) {
    return (int) ring[0];
  }

  public static boolean isFull(long[] ring) {
    return size(ring) == ring.length - 1;
  }

  public static long bounds(long[] ring) {
    return ring[0];
  }

  public static void restoreBounds(long[] ring, long bounds) {
    ring[0] = bounds;
  }

  public static void setBounds(long[] ring, int head, int size) {
    ring[0] = (long) head << Integer.SIZE | size;
  }

  public static long get(long[] ring, int position) {
    return ring[1 + (position & (ring.length - 2))];
  }

  public static void set(long[] ring, int position, long bits) {
    ring[1 + (position & (ring.length - 2))] = bits;
  }
}
