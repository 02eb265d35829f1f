package dev.warpstep.analysis.internal.estimation;

import dev.warpstep.internal.model.random.Hashes;

/** The seeds of pieces of work, which follow from the user's seed and a piece's number alone. */
public final class Seeds {
  private Seeds() {}

  /** Returns a seed that no other piece has. */
  public static long of(long seed, int piece) {
    return Hashes.scramble(Hashes.append(Hashes.scramble(seed), piece));
  }

  /** Returns a seed for a pilot's piece, which none of the pieces that count has. */
  public static long ofPilot(long seed, int piece) {
    return of(seed, -1 - piece);
  }
}
