package dev.warpstep.analysis.internal.supersteps.counting;

import dev.warpstep.internal.base.words.IntList;
import dev.warpstep.internal.kernel.event.EventPool;
import java.util.Arrays;

/** The longest chain of events that no number of peers can run side by side. */
final class CriticalPath {
  private final EventPool events;
  private final EventNumbers chainBefore = new EventNumbers();
  private final long[] chainOfLp;

  CriticalPath(EventPool events, int lps) {
    this.events = events;
    chainOfLp = new long[lps];
  }

  void started(IntList sent) {
    pass(0, sent);
  }

  void handled(int event, IntList sent) {
    int lp = events.target(event);
    chainOfLp[lp] = Math.max(chainOfLp[lp], chainBefore.get(event)) + 1;
    pass(chainOfLp[lp], sent);
  }

  long length() {
    return Arrays.stream(chainOfLp).max().orElse(0);
  }

  private void pass(long chain, IntList sent) {
    for (int i = 0; i < sent.size(); i++) {
      chainBefore.set(sent.get(i), chain);
    }
  }
}
