package dev.warpstep.internal.bsp.exchange.tcp;

import java.time.Duration;

/**
 * The bounds of an exchange.
 *
 * @param frameWords the size of the largest frame
 * @param joining how long the peers may take to connect
 * @param silence how long a peer may send nothing, not even a heartbeat, before it counts as lost
 */
record Limits(int frameWords, Duration joining, Duration silence) {
  /** Frames of 1 GiB, 30 s to join and 10 s of silence. */
  static final Limits STANDARD =
      new Limits(1 << 27, Duration.ofSeconds(30), Duration.ofSeconds(10));

  private static final int HEARTBEATS_PER_SILENCE = 20;

  long heartbeatMillis() {
    return Math.max(1, silence.toMillis() / HEARTBEATS_PER_SILENCE);
  }
}
