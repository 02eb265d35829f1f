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
  private final long pureSpinNanos;

  Spinner(int peers, BooleanSupplier condition) {
    this.condition = condition;
    pureSpinNanos = peers <= Runtime.getRuntime().availableProcessors() ? PURE_SPIN_NANOS : 0;
  }

  /** Returns whether the condition came true. If not, the caller should sleep. */
  @SuppressWarnings("ThreadPriorityCheck") // Yielding is for speed; nothing relies on it.
  boolean spin() {
    long start = System.nanoTime();
    for (long waited = 0; waited < LONGEST_WAIT_NANOS; waited = System.nanoTime() - start) {
      if (waited >= pureSpinNanos) {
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
