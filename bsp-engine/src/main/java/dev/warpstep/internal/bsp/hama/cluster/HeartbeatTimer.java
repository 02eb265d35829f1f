package dev.warpstep.internal.bsp.hama.cluster;

import java.time.Duration;

/**
 * How long a party's heartbeat has stood still. It counts looks instead of reading a clock, so that
 * a pause of the observer is not blamed on the observed.
 */
final class HeartbeatTimer {
  private long heartbeat;
  private long looks;

  /** Counts one look at the control folder. */
  void countLook() {
    looks++;
  }

  void hear(ControlFile file) {
    if (file.number() > heartbeat) {
      heartbeat = file.number();
      looks = 0;
    }
  }

  boolean hasHeardAny() {
    return heartbeat > 0;
  }

  boolean exceeds(Duration limit) {
    return looks > limit.dividedBy(ControlFolder.PERIOD);
  }
}
