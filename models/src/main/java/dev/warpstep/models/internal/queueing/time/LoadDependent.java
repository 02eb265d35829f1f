package dev.warpstep.models.internal.queueing.time;

import dev.warpstep.models.internal.queueing.check.Checks;
import java.util.Optional;

/**
 * A service time that depends on the jobs at the station when it is drawn, its own job included.
 */
public record LoadDependent(Ranges<Range> ranges) implements Distribution {
  /**
   * The times at some loads.
   *
   * @param mean the mean that they are scaled to, if they are
   */
  public record Range(Distribution time, Optional<Formula> mean) {
    public Range {
      time.requireMemoryless("a time within a range of loads");
      if (mean.isPresent()) {
        Checks.positive("the mean of a time that a formula scales", time.mean());
      }
    }

    /** Returns the factor on the times at a load. */
    public double factorAt(int jobs) {
      return mean.isEmpty() ? 1 : mean.get().at(jobs) / time.mean();
    }
  }

  /** Returns the mean for a job that is alone. */
  @Override
  public double mean() {
    return ranges.at(1).time().mean() * ranges.at(1).factorAt(1);
  }

  @Override
  public boolean canBeZero() {
    return true;
  }
}
