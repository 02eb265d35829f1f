package dev.warpstep.internal.bsp.exchange.tcp;

/**
 * Decides for how long to poll a socket before sleeping. Polling saves the wake-up where a task has
 * cores of its own and its partner is close behind. Elsewhere it only burns time, so each wait that
 * outlasts it doubles the number of waits that go straight to sleep.
 */
final class Polling {
  private static final long NANOS = 100_000;
  private static final int LONGEST_REST = 256;

  private long end;
  private boolean tried;
  private boolean expired;
  private int rest = 1;
  private int waitsToSitOut;

  void begin() {
    tried = false;
    expired = false;
  }

  /** Returns whether to poll once more. */
  @SuppressWarnings("ThreadPriorityCheck") // Only speed depends on the yield.
  boolean goesOn() {
    if (waitsToSitOut > 0 || expired) {
      return false;
    } else if (!tried) {
      tried = true;
      end = System.nanoTime() + NANOS;
    } else {
      // Costs little on a core of its own, and lets the awaited task run on a shared one.
      Thread.yield();
      expired = System.nanoTime() - end > 0;
    }
    return true;
  }

  void end() {
    if (expired) {
      waitsToSitOut = rest;
      rest = Math.min(2 * rest, LONGEST_REST);
    } else if (tried) {
      rest = Math.max(1, rest / 2);
    } else if (waitsToSitOut > 0) {
      waitsToSitOut--;
    }
  }
}
