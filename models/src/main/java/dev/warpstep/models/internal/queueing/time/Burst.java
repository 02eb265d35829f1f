package dev.warpstep.models.internal.queueing.time;

import com.google.common.collect.Iterables;
import dev.warpstep.models.internal.queueing.check.Checks;
import dev.warpstep.models.internal.queueing.check.SpecException;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * The gaps between arrivals in spells of two kinds. A gap that would outlast its spell is drawn
 * afresh in the next.
 *
 * @param chanceOfFirst the probability that a spell is of the first kind; empty if the kinds
 *     alternate
 * @param lengths the length of a spell of each kind
 * @param gaps the gaps within each
 */
public record Burst(
    OptionalDouble chanceOfFirst, List<Distribution> lengths, List<Distribution> gaps)
    implements Distribution {
  public Burst {
    chanceOfFirst.ifPresent(Checks::probability);
    if (lengths.size() != 2 || gaps.size() != 2) {
      throw new SpecException("a burst needs two lengths and two gaps");
    }
    for (Distribution part : Iterables.concat(lengths, gaps)) {
      part.requireMemoryless("a burst's length or gap");
      Checks.positive("the mean of a burst's length or gap", part.mean());
    }
  }

  @Override
  public DoubleStream fixedTimes() {
    return Stream.concat(lengths.stream(), gaps.stream()).flatMapToDouble(Distribution::fixedTimes);
  }

  /** It is exact for exponential gaps. */
  @Override
  public double mean() {
    double first = chanceOfFirst.orElse(0.5) * lengths.get(0).mean();
    double second = (1 - chanceOfFirst.orElse(0.5)) * lengths.get(1).mean();
    return (first + second) / (first / gaps.get(0).mean() + second / gaps.get(1).mean());
  }
}
