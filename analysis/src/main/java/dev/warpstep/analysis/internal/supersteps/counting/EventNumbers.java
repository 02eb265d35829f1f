package dev.warpstep.analysis.internal.supersteps.counting;

import java.util.Arrays;

/** A number for each pending event. Events are at least four words apart in their pool. */
final class EventNumbers {
  private long[] tags = new long[64];

  long get(int event) {
    return tags[event / 4];
  }

  void set(int event, long tag) {
    if (event / 4 >= tags.length) {
      tags = Arrays.copyOf(tags, event / 2);
    }
    tags[event / 4] = tag;
  }
}
