package dev.warpstep.internal.run.adaptation;

import dev.warpstep.internal.protocol.gvt.Messenger;
import java.util.Arrays;

/** What each peer has done over some supersteps. */
final class PeerLoads {
  private final long[] computeNanos;
  private final long[] processed;
  private final long[] rolledBack;
  private final long[] processedBefore;
  private final long[] rolledBackBefore;
  private int supersteps = -1;

  PeerLoads(int peers) {
    computeNanos = new long[peers];
    processed = new long[peers];
    rolledBack = new long[peers];
    processedBefore = new long[peers];
    rolledBackBefore = new long[peers];
  }

  void add(Messenger messenger) {
    for (int peer = 0; peer < computeNanos.length; peer++) {
      computeNanos[peer] += messenger.loadOf(peer, Messenger.Load.COMPUTE_NANOS);
      processed[peer] = messenger.loadOf(peer, Messenger.Load.PROCESSED);
      rolledBack[peer] = messenger.loadOf(peer, Messenger.Load.ROLLED_BACK);
    }
    // The first statuses only say where the totals stand.
    if (++supersteps == 0) {
      restart();
    }
  }

  void restart() {
    supersteps = 0;
    Arrays.fill(computeNanos, 0);
    System.arraycopy(processed, 0, processedBefore, 0, processed.length);
    System.arraycopy(rolledBack, 0, rolledBackBefore, 0, processed.length);
  }

  int supersteps() {
    return supersteps;
  }

  /**
   * Returns each peer's time on events that stood. One with little to do fills its time with
   * others.
   */
  double[] usefulNanos() {
    double[] nanos = nanosPerEvent();
    Arrays.setAll(
        nanos,
        peer ->
            nanos[peer]
                * Math.max(0, processedBy(peer) - (rolledBack[peer] - rolledBackBefore[peer])));
    return nanos;
  }

  /** Returns what an event costs on each peer. Where there were few, the time was not theirs. */
  double[] nanosPerEvent() {
    double[] nanos = new double[computeNanos.length];
    Arrays.setAll(
        nanos,
        peer -> (double) computeNanos[peer] / Math.max(processedBy(peer), Math.max(1, supersteps)));
    return nanos;
  }

  private long processedBy(int peer) {
    return processed[peer] - processedBefore[peer];
  }
}
