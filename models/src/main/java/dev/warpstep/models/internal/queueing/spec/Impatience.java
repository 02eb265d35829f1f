package dev.warpstep.models.internal.queueing.spec;

import dev.warpstep.models.internal.queueing.check.Checks;
import dev.warpstep.models.internal.queueing.time.Distribution;
import dev.warpstep.models.internal.queueing.time.Ranges;
import java.util.stream.Stream;

/**
 * How jobs give up on a queue, or come back to it.
 *
 * @param balking the chance that a job does not join the line
 * @param patience the time after which it leaves the line, or servers that it shares
 * @param retrial the time until it tries a full queue again
 */
public record Impatience(
    PerClass<Balking> balking, PerClass<Distribution> patience, PerClass<Distribution> retrial) {
  public static final Impatience NONE =
      new Impatience(PerClass.none(), PerClass.none(), PerClass.none());

  public Impatience {
    Stream.concat(patience.values(), retrial.values())
        .forEach(time -> time.requireMemoryless("a patience or a time to retry"));
    retrial
        .values()
        .forEach(time -> Checks.positive("the mean time to retry", Math.min(time.mean(), 1)));
  }

  /**
   * The chances by the number of jobs that wait. No job balks at an empty line, or below the first
   * range.
   *
   * @param byPriority whether only those of at least the job's priority count
   */
  public record Balking(Ranges<Double> chances, boolean byPriority) {
    public Balking {
      chances.values().forEach(Checks::probability);
    }

    public double chanceAt(int waiting) {
      return waiting < Math.max(1, chances.byStart().firstKey()) ? 0 : chances.at(waiting);
    }
  }

  public boolean losesJobs() {
    return !balking.isEmpty() || !patience.isEmpty();
  }
}
