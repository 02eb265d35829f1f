package dev.warpstep.internal.bsp.exchange.tcp;

import com.google.common.collect.Comparators;
import java.time.Duration;

/**
 * The bounds of an exchange.
 *
 * @param frameWords the size of the largest frame
 * @param joining how long the peers may take to connect
 * @param silence how long a peer may send nothing, not even a heartbeat, before it counts as lost
 */
record Limits(int frameWords, Duration joining, Duration silence) {
  private static final int GIBIBYTE_IN_WORDS = 1 << 27;
  private static final Duration SHORTEST_JOINING = Duration.ofSeconds(30);

  private static final int HEARTBEATS_PER_SILENCE = 20;

  /** Waits a quarter longer than the client, which knows better who has fallen silent. */
  static Limits forSilence(Duration limit) {
    return new Limits(
        GIBIBYTE_IN_WORDS,
        Comparators.max(SHORTEST_JOINING, limit),
        limit.plus(limit.dividedBy(4)));
  }

  long heartbeatMillis() {
    return Math.max(1, silence.toMillis() / HEARTBEATS_PER_SILENCE);
  }
}
