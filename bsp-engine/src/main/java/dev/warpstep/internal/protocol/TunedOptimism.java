package dev.warpstep.internal.protocol;

/**
 * Finds the window at which the time lost at barriers equals the time lost to rollbacks. The first
 * falls and the second rises as the window widens, so their sum is least near there. Both are
 * measured, because a superstep costs from under a microsecond to tens of milliseconds.
 */
public final class TunedOptimism implements Optimism {
  private static final int LEAST_SUPERSTEPS = 4;
  private static final int MOST_SUPERSTEPS = 64;

  /** What a superstep costs a peer outside the barrier: clocks, frames and cold caches. */
  private static final double SUPERSTEP_NANOS = 300;

  /** A wider window lengthens the log, which costs about this share of the work in cache misses. */
  private static final double LOG_COST = 0.03;

  /** A wasted event is run, undone and cancelled, and its cost grows faster than the window. */
  private static final double ROLLBACK_COST = 4;

  /** Waiting beyond this share of the work comes of uneven load or too few cores, at any window. */
  private static final double MOST_IMBALANCE = 0.04;

  /** A window of more than this many advances of GVT restrains nothing. */
  private static final double MOST_ADVANCES = 16;

  private final int peers;
  private double window;
  private int period = LEAST_SUPERSTEPS;
  private int supersteps;
  private double markTime;
  private long markProcessed;
  private long markRolledBack;
  private double computeNanos;
  private double waitNanos;
  private double latencyNanos;

  /** Starts with no optimism, since the model's scale of time is unknown. */
  public TunedOptimism(int peers) {
    this.peers = peers;
  }

  @Override
  public double window(Vitals all) {
    computeNanos += (double) all.computeNanos;
    waitNanos += (double) all.waitNanos;
    latencyNanos += (all.leastWaitNanos + SUPERSTEP_NANOS) * peers;
    if (++supersteps >= period) {
      double advance = (all.bound.time() - markTime) / supersteps;
      double change = balance(all);
      if (advance > 0) {
        window = Math.max(advance / 2, Math.min(window * change, MOST_ADVANCES * advance));
      }
      boolean settled = change > 0.75 && change < 1.33;
      period = settled ? Math.min(2 * period, MOST_SUPERSTEPS) : LEAST_SUPERSTEPS;
      mark(all);
    }
    return window;
  }

  /** Returns the factor, from 1/2 to 2, that moves the window towards the balance. */
  private double balance(Vitals all) {
    double barriers = latencyNanos + Math.min(waitNanos, MOST_IMBALANCE * computeNanos);
    double wasted = (all.rolledBack - markRolledBack) / (all.processed - markProcessed + 1.0);
    double speculation = computeNanos * (ROLLBACK_COST * Math.min(1, wasted) + LOG_COST) + 1;
    return Math.max(0.5, Math.min(2, Math.sqrt(Math.sqrt(barriers / speculation))));
  }

  private void mark(Vitals all) {
    supersteps = 0;
    markTime = all.bound.time();
    markProcessed = all.processed;
    markRolledBack = all.rolledBack;
    computeNanos = 0;
    waitNanos = 0;
    latencyNanos = 0;
  }
}
