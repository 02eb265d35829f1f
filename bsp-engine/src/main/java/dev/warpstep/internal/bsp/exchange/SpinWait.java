package dev.warpstep.internal.bsp.exchange;

import java.util.function.BooleanSupplier;

/**
 * Waits for a condition without sleeping, since waking a thread takes longer than many supersteps,
 * and on a virtual machine can take longer than a thousand.
 *
 * <p>After a moment it yields between looks, so that an awaited peer on the same core can run. A
 * long wait means that the awaited peer has lost its core, and sleeping lets it move to this one.
 */
public final class SpinWait {
  private static final long PURE_SPIN_NANOS = 2_000;
  private static final long LONGEST_WAIT_NANOS = 1_000_000;
  private static final int LOOKS_PER_CLOCK_READING = 16;

  /** Where peers share cores, each yield may give a busy neighbour a whole time slice. */
  private static final int REST_AFTER_LONG_WAIT = 32;

  private final BooleanSupplier condition;
  private final boolean coreForEachPeer;
  private int waitsToSitOut;

  public SpinWait(int peers, BooleanSupplier condition) {
    this.condition = condition;
    coreForEachPeer = peers <= Runtime.getRuntime().availableProcessors();
  }

  /** Returns whether the condition came true. If not, the caller should sleep. */
  @SuppressWarnings("ThreadPriorityCheck") // Yielding is for speed; nothing relies on it.
  public boolean spin() {
    if (waitsToSitOut > 0) {
      waitsToSitOut--;
      return false;
    }
    long start = System.nanoTime();
    for (long waited = 0; waited < LONGEST_WAIT_NANOS; waited = System.nanoTime() - start) {
      if (waited >= PURE_SPIN_NANOS || !coreForEachPeer) {
        Thread.yield();
      }
      if (looksTrue(coreForEachPeer ? LOOKS_PER_CLOCK_READING : 1)) {
        return true;
      }
    }
    waitsToSitOut = coreForEachPeer ? 0 : REST_AFTER_LONG_WAIT;
    return false;
  }

  private boolean looksTrue(int looks) {
    for (int look = 0; look < looks; look++) {
      if (condition.getAsBoolean()) {
        return true;
      }
      Thread.onSpinWait();
    }
    return false;
  }
}
