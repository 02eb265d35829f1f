package dev.warpstep.internal.bsp.connection;

import com.google.common.collect.Comparators;
import java.time.Duration;

/**
 * What all connections of a job have in common.
 *
 * @param encrypted whether this side wants encryption, which is used if either does
 * @param joining how long another process may take to connect
 * @param silence how long it may send nothing, not even a heartbeat, before it counts as lost
 * @param mostWords the size of the largest message
 */
public record ConnectionSettings(
    Secret secret, boolean encrypted, Duration joining, Duration silence, int mostWords) {
  static final int HEARTBEATS_PER_SILENCE = 20;

  private static final int GIBIBYTE_IN_WORDS = 1 << 27;
  private static final Duration SHORTEST_JOINING = Duration.ofSeconds(30);

  public static ConnectionSettings of(Secret secret, boolean encrypted, Duration silence) {
    return new ConnectionSettings(
        secret, encrypted, Comparators.max(SHORTEST_JOINING, silence), silence, GIBIBYTE_IN_WORDS);
  }

  /** Waits a quarter longer, so that the job's supervisor is the first to name a silent task. */
  public ConnectionSettings morePatient() {
    return new ConnectionSettings(
        secret, encrypted, joining, silence.plus(silence.dividedBy(4)), mostWords);
  }

  public long heartbeatMillis() {
    return Math.max(1, silence.toMillis() / HEARTBEATS_PER_SILENCE);
  }
}
