package dev.warpstep.models.internal.queueing.routing;

import dev.warpstep.model.RandomStream;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Random orders and subsets, from an LP's own stream. */
public final class Shuffles {
  private Shuffles() {}

  public static void shuffle(int[] items, RandomStream random) {
    for (int last = items.length - 1; last > 0; last--) {
      int other = random.nextInt(last + 1);
      int item = items[other];
      items[other] = items[last];
      items[last] = item;
    }
  }

  /** Draws so many of the numbers below a bound, or all, by Floyd's algorithm. */
  public static List<Integer> subset(int wanted, int bound, RandomStream random) {
    Set<Integer> drawn = new LinkedHashSet<>();
    for (int top = Math.max(0, bound - wanted); top < bound; top++) {
      if (!drawn.add(random.nextInt(top + 1))) {
        drawn.add(top);
      }
    }
    return List.copyOf(drawn);
  }

  /** Decides on the next of the items that are left, so that all subsets are equally likely. */
  public static boolean selects(int wanted, int left, RandomStream random) {
    return wanted >= left || (wanted > 0 && random.nextInt(left) < wanted);
  }
}
