package dev.warpstep.internal.bsp;

import java.util.function.BooleanSupplier;

/**
 * Waits for a condition without sleeping, since waking a thread takes longer than many supersteps,
 * and on a virtual machine can take longer than a thousand.
 *
 * <p>After a moment it yields between looks, so that an awaited peer on the same core can run.
 */
final class Spinner {
  private static final long PURE_SPIN_NANOS = 50_000;
  private static final long LONGEST_WAIT_NANOS = 5_000_000;
  private static final int LOOKS_PER_CLOCK_READING = 16;

  private final BooleanSupplier condition;
  private final boolean coreForEachPeer;

  Spinner(int peers, BooleanSupplier condition) {
    this.condition = condition;
    coreForEachPeer = peers <= Runtime.getRuntime().availableProcessors();
  }

  /** Returns whether the condition came true. If not, the caller should sleep. */
  @SuppressWarnings("ThreadPriorityCheck") // Yielding is for speed; nothing relies on it.
  boolean spin() {
    if (!coreForEachPeer) {
      // Every superstep would then yield, and give any busy neighbour a whole time slice.
      return false;
    }
    long start = System.nanoTime();
    for (long waited = 0; waited < LONGEST_WAIT_NANOS; waited = System.nanoTime() - start) {
      if (waited >= PURE_SPIN_NANOS) {
        Thread.yield();
      }
      for (int look = 0; look < LOOKS_PER_CLOCK_READING; look++) {
        if (condition.getAsBoolean()) {
          return true;
        }
        Thread.onSpinWait();
      }
    }
    return false;
  }
}
