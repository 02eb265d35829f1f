package dev.warpstep.models.internal.petri;

import dev.warpstep.model.LongArray;
import dev.warpstep.model.Lp;

/** When a transition is enabled, as bounds on the tokens in its LP's slots. */
final class Guard {
  private static final int SLOT = 0;
  private static final int LEAST = 1;
  private static final int TOO_MANY = 2;
  private static final int WORDS = 3;

  private final long[] bounds;
  private final boolean infiniteServers;

  Guard(Transition transition, LpAssignment places) {
    int[] watched = transition.watchedPlaces();
    bounds = new long[WORDS * watched.length];
    for (int i = 0; i < watched.length; i++) {
      bounds[WORDS * i + SLOT] = places.slotOf(watched[i]);
      bounds[WORDS * i + LEAST] = transition.inputs.tokensOf(watched[i], 0);
      bounds[WORDS * i + TOO_MANY] = transition.limits.tokensOf(watched[i], Long.MAX_VALUE);
    }
    infiniteServers = transition.timing.hasInfiniteServers();
  }

  /** Returns how many of the transition's servers can work; 0 if it is disabled. */
  long enablingDegree(Lp lp, LongArray tokens) {
    long degree = infiniteServers ? Long.MAX_VALUE : 1;
    for (int at = 0; at < bounds.length; at += WORDS) {
      long present = tokens.get(lp, (int) bounds[at + SLOT]);
      long least = bounds[at + LEAST];
      if (present < least || present >= bounds[at + TOO_MANY]) {
        return 0;
      }
      if (infiniteServers && least > 0) {
        degree = Math.min(degree, least == 1 ? present : present / least);
      }
    }
    return degree;
  }
}
