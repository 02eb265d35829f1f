package dev.warpstep.internal.protocol;

import dev.warpstep.internal.protocol.gvt.PeerStatus;

/**
 * Finds the window at which the time lost at barriers equals the time lost to rollbacks. The first
 * falls and the second rises as the window widens, so their sum is least near there. Both are
 * measured, because a superstep costs from under a microsecond to tens of milliseconds.
 *
 * <p>The window is 0 while supersteps as short as the lookahead are cheap enough, for then no event
 * needs the log.
 */
public final class TunedOptimism implements Optimism {
  private static final int LEAST_SUPERSTEPS = 4;
  private static final int MOST_SUPERSTEPS = 64;

  /** What a superstep costs a peer outside the barrier: clocks, frames and cold caches. */
  private static final double SUPERSTEP_NANOS = 300;

  /** A wider window lengthens the log, which costs about this share of the work in cache misses. */
  private static final double LONGER_LOG_COST = 0.03;

  /** That cost grows in proportion once a peer runs more events than this in a superstep. */
  private static final double CACHED_EVENTS = 400;

  /** A wasted event is run, undone and cancelled, and its cost grows faster than the window. */
  private static final double ROLLBACK_COST = 4;

  /** Waiting beyond this share of the work comes of uneven load or too few cores, at any window. */
  private static final double MOST_IMBALANCE = 0.04;

  /** A window of more than this many advances of GVT restrains nothing. */
  private static final double MOST_ADVANCES = 16;

  /** The log adds about this share to an event that lookahead would let run without it. */
  private static final double LOGGING_COST = 0.3;

  private final int peers;
  private final double lookahead;
  private double window;
  private int period = LEAST_SUPERSTEPS;
  private int supersteps;
  private double markTime = Double.NaN;
  private long markProcessed;
  private long markRolledBack;
  private double computeNanos;
  private double waitNanos;

  /** The cheapest barrier of the period. The others also show who else wanted a core. */
  private double barrierNanos = Double.POSITIVE_INFINITY;

  /** Starts with no optimism, since the model's scale of time is unknown. */
  public TunedOptimism(int peers, double lookahead) {
    this.lookahead = lookahead;
    this.peers = peers;
  }

  @Override
  public double window(PeerStatus all) {
    if (Double.isNaN(markTime)) {
      mark(all);
      return window;
    }
    computeNanos += (double) all.computeNanos;
    waitNanos += (double) all.waitNanos;
    if (all.computeNanos > 0) {
      barrierNanos = Math.min(barrierNanos, (double) all.leastWaitNanos);
    }
    if (++supersteps >= period) {
      double advance = (all.bound.time() - markTime) / supersteps;
      double change = balance(all);
      if (lookaheadSuffices(advance, eventsEach(all))) {
        window = 0;
        change = 1;
      } else if (advance > 0) {
        window = Math.max(advance / 2, Math.min(window * change, MOST_ADVANCES * advance));
      }
      boolean settled = change > 0.75 && change < 1.33;
      period = settled ? Math.min(2 * period, MOST_SUPERSTEPS) : LEAST_SUPERSTEPS;
      mark(all);
    }
    return window;
  }

  /** Returns whether supersteps as short as the lookahead cost less than speculating does. */
  private boolean lookaheadSuffices(double advance, double eventsEach) {
    double shortening = window <= lookahead ? 1 : 2 * advance / lookahead;
    // With few events in a superstep, chance gives the busiest peer this share more than the mean.
    double imbalance = Math.sqrt(Math.log(peers) * shortening / (2 * eventsEach));
    return lookahead > 0 && latencyNanos() * shortening < (LOGGING_COST - imbalance) * computeNanos;
  }

  /** Returns the factor, from 1/2 to 2, that moves the window towards the balance. */
  private double balance(PeerStatus all) {
    double barriers = latencyNanos() + Math.min(waitNanos, MOST_IMBALANCE * computeNanos);
    double wasted = (all.rolledBack - markRolledBack) / (all.processed - markProcessed + 1.0);
    double logCost = LONGER_LOG_COST * Math.max(1, eventsEach(all) / CACHED_EVENTS);
    double speculation = computeNanos * (ROLLBACK_COST * Math.min(1, wasted) + logCost) + 1;
    return Math.max(0.5, Math.min(2, Math.sqrt(Math.sqrt(barriers / speculation))));
  }

  private double eventsEach(PeerStatus all) {
    return (double) (all.processed - markProcessed) / peers / supersteps;
  }

  private double latencyNanos() {
    return (barrierNanos + SUPERSTEP_NANOS) * peers * supersteps;
  }

  private void mark(PeerStatus all) {
    supersteps = 0;
    markTime = all.bound.time();
    markProcessed = all.processed;
    markRolledBack = all.rolledBack;
    computeNanos = 0;
    waitNanos = 0;
    barrierNanos = Double.POSITIVE_INFINITY;
  }
}
