package dev.warpstep.internal.run.adaptation;

import dev.warpstep.internal.kernel.shard.Shard;

/** Guesses what a move costs before one has been timed. */
final class MoveCost {
  private static final long NANOS_PER_BYTE = 6;

  private MoveCost() {}

  static long nanos(Shard shard) {
    return NANOS_PER_BYTE * shard.bytes();
  }
}
