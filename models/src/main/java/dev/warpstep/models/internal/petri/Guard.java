package dev.warpstep.models.internal.petri;

import dev.warpstep.model.LongArray;
import dev.warpstep.model.Lp;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** When a transition is enabled, as bounds on the tokens in its LP's slots. */
final class Guard {
  private static final int SLOT = 0;
  private static final int LEAST = 1;
  private static final int TOO_MANY = 2;
  private static final int WORDS = 3;

  private final long[] bounds;
  private final boolean infiniteServers;

  /** Heeds only those of the transition's places that pass a test. */
  Guard(Transition transition, LpAssignment places, IntPredicate heeded) {
    int[] watched = IntStream.of(transition.watchedPlaces()).filter(heeded).toArray();
    bounds = new long[WORDS * watched.length];
    for (int i = 0; i < watched.length; i++) {
      bounds[WORDS * i + SLOT] = places.slotOf(watched[i]);
      bounds[WORDS * i + LEAST] = transition.least(watched[i]);
      bounds[WORDS * i + TOO_MANY] = transition.tooMany(watched[i]);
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
