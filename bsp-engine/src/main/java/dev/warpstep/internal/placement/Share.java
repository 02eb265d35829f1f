package dev.warpstep.internal.placement;

import java.util.stream.IntStream;

/** The LPs of one peer, indexed from 0 in the order of their ids. */
public interface Share {
  /** Returns the number of LPs. */
  int size();

  /** Returns the id of the LP at an index. */
  int lp(int index);

  /** Returns the ids of all LPs. */
  default int[] lps() {
    return IntStream.range(0, size()).map(this::lp).toArray();
  }

  /** Returns whether the LP runs on this peer. */
  boolean contains(int lp);

  /** Returns the index of an LP that runs on this peer. */
  int indexOf(int lp);
}
