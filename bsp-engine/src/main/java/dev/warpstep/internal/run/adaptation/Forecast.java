package dev.warpstep.internal.run.adaptation;

/**
 * A rough guess at what several peers would gain, from a run on one. It only has to rule out trials
 * that are hopeless; what a trial then measures decides.
 *
 * @param pending the pending events
 * @param safeEvents the events within one lookahead
 * @param lps the LPs, of which each can keep one peer busy at most
 */
record Forecast(long pending, double safeEvents, int lps) {
  /** The cheapest events, once compiled. */
  static final double LEAST_EVENT_NANOS = 50;

  private static final double SUPERSTEP_NANOS = 3000;
  private static final double MESSAGE_NANOS = 70;
  private static final double LOG_NANOS = 60;

  /** The slowest core sets the pace, and takes about this much longer than the mean. */
  private static final double UNEVEN_CORES = 1.1;

  /**
   * Time Warp runs about this share of the pending events in a superstep, at half of them remote.
   */
  private static final double SPECULATED_SHARE = 0.1;

  /** Returns the rate on so many peers, as a multiple of that on one. */
  double gain(int peers, double eventNanos, double remoteShare) {
    int busy = Math.min(peers, lps);
    double speculated =
        Math.max(1, pending * Math.min(1, SPECULATED_SHARE / 2 / Math.max(0.01, remoteShare)));
    double work = eventNanos + remoteShare * MESSAGE_NANOS;
    double logged = nanosPerEvent(busy, work + LOG_NANOS, speculated);
    return eventNanos / Math.min(logged, nanosPerEvent(busy, work, safeEvents));
  }

  /** The busiest peer has about a standard deviation more events than the mean. */
  private static double nanosPerEvent(int peers, double work, double eventsPerSuperstep) {
    double each = eventsPerSuperstep / peers;
    return eventsPerSuperstep < 1
        ? Double.POSITIVE_INFINITY
        : (Math.max(1, each + Math.sqrt(each)) * work * UNEVEN_CORES + SUPERSTEP_NANOS)
            / eventsPerSuperstep;
  }
}
