package dev.warpstep.internal.kernel.execution;

/**
 * Runs events between two looks at the clock. Slow events must not keep the user waiting, nor fast
 * ones pay for the clock.
 */
public final class EventBatch {
  private static final int MOST_EVENTS = 1 << 22;
  private static final long NANOS = 20_000_000;

  private int size = 8;
  private long endNanos;

  /** Runs at most so many events before a time, and returns how many it took. */
  public long run(DirectKernel kernel, double limit, long most) {
    long began = System.nanoTime();
    long taken = kernel.processSome(limit, Math.min(size, most));
    endNanos = System.nanoTime();
    long fitting = taken * NANOS / Math.max(1, endNanos - began);
    size = (int) Math.max(1, Math.min(fitting, Math.min(2L * size, MOST_EVENTS)));
    return taken;
  }

  /** Returns the clock's reading at the end of the last batch. */
  public long endNanos() {
    return endNanos;
  }
}
