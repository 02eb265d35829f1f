package dev.warpstep.internal.bsp.hama.cluster;

import java.io.IOException;
import java.time.Duration;
import java.util.List;

/**
 * One party's sign of life in a {@link ControlFolder}. It also tells when the file system is out,
 * in which case the silence of others says nothing about them.
 */
final class Heartbeat {
  private static final long SLOW_NANOS = Duration.ofSeconds(2).toNanos();
  private static final long LONGEST_ALLOWANCE_NANOS = Duration.ofMinutes(1).toNanos();

  private final ControlFolder.Side side;
  private ControlFile last;
  private volatile long lastBeat = System.nanoTime();
  private volatile long allowanceEnd = lastBeat;

  Heartbeat(ControlFolder.Side side, int peer) {
    this.side = side;
    last = new ControlFile(ControlFile.Kind.HEARTBEAT, peer, 0);
  }

  /** Renaming is the cheapest change that a listing shows. It blocks during an outage. */
  void beat() throws IOException {
    try {
      if (last.number() == 0) {
        side.post(last.next(), List.of());
      } else {
        side.folder().rename(last.name(), last.next().name());
      }
      last = last.next();
    } finally {
      long now = System.nanoTime();
      long gap = now - lastBeat;
      if (gap > SLOW_NANOS) {
        // Hadoop's clients back off exponentially, so another's may sleep about as long again.
        allowanceEnd = now + Math.min(2 * gap, LONGEST_ALLOWANCE_NANOS);
      }
      lastBeat = now;
    }
  }

  /** Returns whether the file system holds this party up, or may still hold up others. */
  boolean isHeldUp() {
    long now = System.nanoTime();
    return now - lastBeat > SLOW_NANOS || now - allowanceEnd < 0;
  }
}
