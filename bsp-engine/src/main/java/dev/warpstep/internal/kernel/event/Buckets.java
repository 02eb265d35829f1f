package dev.warpstep.internal.kernel.event;

import dev.warpstep.internal.base.words.IntList;
import java.util.Arrays;

/**
 * A ring of unsorted bags of events. Each bag is a chain of pooled chunks of two cache lines, so
 * that adding an event touches one line and emptying a bag follows few links.
 */
final class Buckets {
  private static final int CHUNK = 32;
  private static final int EMPTY = 0;

  /** For each bag, the cell after its newest event. A chunk's first cell links to the older one. */
  private int[] ends = new int[1];

  private int[] cells = new int[8 * CHUNK];
  private int used = CHUNK;
  private int firstFree = EMPTY;

  int count() {
    return ends.length;
  }

  /** Sets the number of bags, a power of two. All must be empty. */
  void resize(int count) {
    if (count != ends.length) {
      ends = new int[count];
    }
  }

  /** The last chunk of each bag is half empty, on average. */
  void reserve(int events) {
    if (events > cells.length) {
      cells = Arrays.copyOf(cells, (events + events / 2) & -CHUNK);
    }
  }

  void add(long bucket, int event) {
    int bag = (int) bucket & (ends.length - 1);
    int end = ends[bag];
    if ((end & (CHUNK - 1)) == 0) {
      end = openChunk(end);
    }
    cells[end] = event;
    ends[bag] = end + 1;
  }

  void drainTo(long bucket, IntList into) {
    int bag = (int) bucket & (ends.length - 1);
    int end = ends[bag];
    ends[bag] = EMPTY;
    while (end != EMPTY) {
      int chunk = (end - 1) & -CHUNK;
      into.addAll(cells, chunk + 1, end);
      end = cells[chunk];
      cells[chunk] = firstFree;
      firstFree = chunk;
    }
  }

  void copyTo(long bucket, IntList into) {
    for (int end = ends[(int) bucket & (ends.length - 1)]; end != EMPTY; ) {
      int chunk = (end - 1) & -CHUNK;
      into.addAll(cells, chunk + 1, end);
      end = cells[chunk];
    }
  }

  private int openChunk(int olderEnd) {
    int chunk = firstFree;
    if (chunk != EMPTY) {
      firstFree = cells[chunk];
    } else {
      if (used == cells.length) {
        cells = Arrays.copyOf(cells, 2 * used);
      }
      chunk = used;
      used += CHUNK;
    }
    cells[chunk] = olderEnd;
    return chunk + 1;
  }
}
