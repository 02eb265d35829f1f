package dev.warpstep.internal.bsp;

import java.util.function.BooleanSupplier;

/**
 * Waits a short while for a condition without sleeping, since waking a thread takes longer than
 * many supersteps.
 *
 * <p>Spinning pays only while the awaited peer has a core. So each spin in vain halves the next,
 * and a success restores the full length. Now and then a full spin is tried anyway: otherwise two
 * peers that wake each other in turn would never again be quick enough to meet.
 */
final class Spinner {
  private static final long FULL_SPIN_NANOS = 200_000;
  private static final int MISSES_BETWEEN_FULL_SPINS = 64;
  private static final int LOOKS_PER_CLOCK_READING = 16;

  private final BooleanSupplier condition;
  private final boolean coreForEachPeer;
  private int misses;

  Spinner(int peers, BooleanSupplier condition) {
    this.condition = condition;
    coreForEachPeer = peers <= Runtime.getRuntime().availableProcessors();
  }

  /** Returns whether the condition came true. If not, the caller should sleep. */
  boolean spin() {
    if (!coreForEachPeer) {
      return false;
    }
    boolean met = spinFor(FULL_SPIN_NANOS >> misses);
    misses = met ? 0 : (misses + 1) % MISSES_BETWEEN_FULL_SPINS;
    return met;
  }

  private boolean spinFor(long nanos) {
    long start = System.nanoTime();
    do {
      for (int look = 0; look < LOOKS_PER_CLOCK_READING; look++) {
        if (condition.getAsBoolean()) {
          return true;
        }
        Thread.onSpinWait();
      }
    } while (System.nanoTime() - start < nanos);
    return false;
  }
}
