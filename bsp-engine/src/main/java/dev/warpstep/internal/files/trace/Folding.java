package dev.warpstep.internal.files.trace;

/**
 * Which consecutive supersteps share a fold. The first folds are single supersteps; after them the
 * span doubles whenever the number of supersteps has, so a trace grows with the logarithm of the
 * run's length. The boundaries depend only on the number of peers, so all peers agree on them.
 */
final class Folding {
  private static final int FOLDS_PER_DOUBLING_ON_ALL_PEERS = 2048;
  private static final int FEWEST_FOLDS_PER_DOUBLING = 8;
  private static final int MOST_FOLDS_PER_DOUBLING = 512;

  private final int foldsPerDoubling;

  Folding(int peers) {
    int share = Integer.highestOneBit(FOLDS_PER_DOUBLING_ON_ALL_PEERS / peers);
    foldsPerDoubling =
        Math.max(FEWEST_FOLDS_PER_DOUBLING, Math.min(MOST_FOLDS_PER_DOUBLING, share));
  }

  /** Returns the first superstep after the fold that starts at the given one. */
  long end(long firstSuperstep) {
    return firstSuperstep + Math.max(1, Long.highestOneBit(firstSuperstep) / foldsPerDoubling);
  }
}
