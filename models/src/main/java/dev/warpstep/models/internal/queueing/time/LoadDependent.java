package dev.warpstep.models.internal.queueing.time;

import dev.warpstep.models.internal.queueing.check.Checks;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A service time that depends on the jobs at the station when it is drawn, its own job included.
 */
public record LoadDependent(Ranges<Range> ranges) implements Distribution {
  /** A formula such as 1/n has a new denominator at each load, so only the first few count. */
  private static final int LOADS_THAT_TIE = 12;

  /**
   * The times at some loads.
   *
   * @param mean the mean that they are given, if they are
   */
  public record Range(Distribution time, Optional<Formula> mean) {
    public Range {
      time.requireMemoryless("a time within a range of loads");
      if (mean.isPresent()) {
        Checks.positive("the mean of a time that a formula scales", time.mean());
      }
    }

    /**
     * Returns the distribution that is scaled to the mean. As in JMT, one of two phases is fitted
     * anew to its first two moments.
     */
    public Distribution shape() {
      return mean.isEmpty() ? time : TwoMomentFit.of(time);
    }

    /** Returns the factor on the times at a load. */
    public double factorAt(int jobs) {
      return mean.isEmpty() ? 1 : mean.get().at(jobs) / time.mean();
    }

    /** Returns the normal time whose mu the formula sets. As in JMT, its sigma stays. */
    public Optional<Distribution.Normal> shifted() {
      return mean.isPresent() && time instanceof Distribution.Normal normal
          ? Optional.of(normal)
          : Optional.empty();
    }
  }

  /** Returns the mean for a job that is alone; of a shifted normal time, its mu. */
  @Override
  public double mean() {
    return ranges.at(1).time().mean() * ranges.at(1).factorAt(1);
  }

  @Override
  public boolean canBeZero() {
    return true;
  }

  @Override
  public DoubleStream fixedTimes() {
    return ranges.byStart().entrySet().stream()
        .flatMapToDouble(range -> fixedTimes(range.getValue(), Math.max(1, range.getKey())));
  }

  private static DoubleStream fixedTimes(Range range, int start) {
    return IntStream.range(0, LOADS_THAT_TIE)
        .mapToDouble(more -> range.factorAt(start + more))
        .distinct()
        .flatMap(factor -> range.time().fixedTimes().map(time -> time * factor));
  }
}
