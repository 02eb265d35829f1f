package dev.warpstep.internal.protocol;

/**
 * How many events a peer of Breathing Time Warp may run with risk in a cycle. It follows the share
 * of work that is undone, which it counts rather than times, so that a run repeats.
 */
final class RiskLimit {
  private static final long LEAST_EVENTS = 4;
  private static final long FIRST_EVENTS = 16;
  private static final double TOLERATED_WASTE = 0.005;
  private static final int MOST_OF_PENDING = 8;

  private long events = FIRST_EVENTS;
  private double excessWaste;
  private long processedBefore;
  private long rolledBackBefore;

  long events() {
    return events;
  }

  void endCycle(long processed, long rolledBack, int pending) {
    long wasted = rolledBack - rolledBackBefore;
    // Rollbacks come in bursts, so the limit grows again only once the last has been made up for.
    excessWaste =
        Math.max(
            0,
            excessWaste
                + (double) wasted
                - TOLERATED_WASTE * (double) (processed - processedBefore));
    excessWaste = Math.min(excessWaste, (double) events);
    long next = excessWaste == 0 ? events + events / 8 + 1 : wasted > 0 ? events * 3 / 4 : events;
    long most = Math.max(FIRST_EVENTS, pending / MOST_OF_PENDING);
    events = Math.max(LEAST_EVENTS, Math.min(next, most));
    processedBefore = processed;
    rolledBackBefore = rolledBack;
  }
}
