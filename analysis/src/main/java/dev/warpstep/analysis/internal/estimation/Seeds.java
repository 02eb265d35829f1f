package dev.warpstep.analysis.internal.estimation;

import dev.warpstep.internal.random.Hashes;

/** The seeds of pieces of work, which follow from the user's seed and a piece's number alone. */
public final class Seeds {
  private Seeds() {}

  /** Returns a seed that no other piece has. Pilots take negative numbers. */
  public static long of(long seed, int piece) {
    return Hashes.scramble(Hashes.append(Hashes.scramble(seed), piece));
  }
}
