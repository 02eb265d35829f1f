package dev.warpstep.analysis.internal.estimation;

import com.google.common.primitives.Doubles;
import dev.warpstep.Metric;
import dev.warpstep.internal.base.words.Frame;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Adds rounds of runs until intervals are as narrow as the user asks. A round's size follows from
 * the results so far and from nothing else.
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
    Function<List<Frame>, Stream<Metric>> watched) {
  /** Returns whether no further run is needed. */
  public boolean areEnough(List<Frame> runs) {
    return excess(runs) <= 1;
  }

  /** Returns the number of runs that those so far call for, themselves included. */
  int wanted(List<Frame> runs) {
    double excess = excess(runs);
    double growth = Doubles.constrainToRange(excess * excess, leastGrowth, mostGrowth);
    return excess <= 1 ? runs.size() : (int) Math.min(cap, Math.ceil(growth * runs.size()));
  }

  /** An interval that is missing, or that lies around 0, counts as endlessly wide. */
  private double excess(List<Frame> runs) {
    return precision.isEmpty()
        ? 0
        : watched
            .apply(runs)
            .mapToDouble(
                metric -> metric.halfWidth() / Math.abs(metric.mean()) / precision.getAsDouble())
            .map(excess -> Double.isNaN(excess) ? Double.POSITIVE_INFINITY : excess)
            .max()
            .orElse(0);
  }
}
