package dev.warpstep.models.internal.queueing.job;

import dev.warpstep.models.internal.queueing.network.Network;
import dev.warpstep.models.internal.queueing.network.Paths;
import dev.warpstep.models.internal.queueing.network.Paths.Visit;
import dev.warpstep.models.internal.queueing.spec.JobClass;
import dev.warpstep.models.internal.queueing.spec.Region;

/**
 * The words that a job carries. The first is its time of birth. Each other is {@link #ABSENT}
 * unless the network needs it.
 */
public final class Luggage {
  public static final int BORN = 0;
  public static final int ABSENT = -1;

  /** A factor on the job's service times. */
  public final int length;

  /** The service point at which the job entered its region, and when. */
  public final int entrance;

  public final int entered;

  /** A number that tells the job from all others, for logs. */
  public final int number;

  private final int firstFamily;
  private final int firstTaskCount;
  private int words = BORN + 1;

  public Luggage(Network network) {
    Paths paths = network.paths();
    boolean hasRegion = network.stations().stream().anyMatch(Region.class::isInstance);
    length = reserve(network.classes().stream().anyMatch(JobClass::hasLength), 1);
    firstFamily = reserve(true, paths.forkDepth());
    firstTaskCount =
        reserve(
            paths.forkDepth() > 0 && paths.visits().stream().anyMatch(Visit::hasRandomSiblings),
            paths.forkDepth());
    entrance = reserve(hasRegion, 1);
    entered = reserve(hasRegion, 1);
    number = reserve(!network.reporting().logged().isEmpty(), 1);
  }

  private int reserve(boolean needed, int count) {
    if (!needed) {
      return ABSENT;
    }
    words += count;
    return words - count;
  }

  int words() {
    return words;
  }

  /** Returns the word that holds the family number given by the fork at a depth from 0. */
  public int family(int depth) {
    return firstFamily + depth;
  }

  /** Returns the word that holds the size of that family, if it varies. */
  public int taskCount(int depth) {
    return firstTaskCount + depth;
  }
}
