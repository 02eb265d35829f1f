package dev.warpstep.internal.placement;

/** Contiguous ranges of ids, which need no table. */
record BlockPlacement(int lps, int peers) implements Placement {
  @Override
  public int peerOf(int lp) {
    return (int) ((long) lp * peers / lps);
  }

  @Override
  public Share shareOf(int peer) {
    return new Range(firstOf(peer), firstOf(peer + 1) - firstOf(peer));
  }

  private int firstOf(int peer) {
    return (int) (((long) peer * lps + peers - 1) / peers);
  }

  private record Range(int first, int size) implements Share {
    @Override
    public int lp(int index) {
      return first + index;
    }

    @Override
    public boolean contains(int lp) {
      return Integer.compareUnsigned(lp - first, size) < 0;
    }

    @Override
    public int indexOf(int lp) {
      return lp - first;
    }
  }
}
