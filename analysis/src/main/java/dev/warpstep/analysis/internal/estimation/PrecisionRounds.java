package dev.warpstep.analysis.internal.estimation;

import com.google.common.primitives.Doubles;
import dev.warpstep.Metric;
import dev.warpstep.internal.base.words.Frame;
import dev.warpstep.internal.kernel.inference.Narrowness;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Adds rounds of runs until intervals are as narrow as the user asks.
 *
 * @param precision the widest half-width allowed, as a share of its mean; empty for a single round
 * @param leastGrowth the least factor by which a round multiplies the runs
 * @param cap the most runs in all
 * @param watched estimates the metrics that must be that precise
 */
public record PrecisionRounds(
    OptionalDouble precision,
    double leastGrowth,
    double mostGrowth,
    int cap,
    Function<List<Frame>, Stream<Metric>> watched)
    implements Rounds {
  /** Returns whether no further run is needed. */
  public boolean areEnough(List<Frame> runs) {
    return growth(runs) <= 1;
  }

  @Override
  public int wanted(List<Frame> runs) {
    double growth = growth(runs);
    return growth <= 1
        ? runs.size()
        : grown(runs, Doubles.constrainToRange(growth, leastGrowth, mostGrowth));
  }

  @Override
  public int forecast(List<Frame> runs) {
    double growth = growth(runs);
    return grown(runs, Double.isFinite(growth) ? growth : mostGrowth);
  }

  private int grown(List<Frame> runs, double factor) {
    return (int) Math.min(cap, Math.ceil(factor * runs.size()));
  }

  private double growth(List<Frame> runs) {
    return precision.isEmpty()
        ? 0
        : Narrowness.growthFor(precision.getAsDouble(), watched.apply(runs), runs.size());
  }
}
