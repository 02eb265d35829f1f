package dev.warpstep.internal.kernel.inference;

import com.google.common.collect.Maps;
import dev.warpstep.Metric;
import dev.warpstep.internal.kernel.statistics.TallyValues;
import dev.warpstep.internal.kernel.statistics.TimeSpans;
import dev.warpstep.internal.kernel.statistics.histogram.Histogram;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A tally's quantiles, their intervals, and its distribution function. */
public final class Distributions {
  private static final List<Double> PROBABILITIES = List.of(0.5, 0.9, 0.95, 0.99);
  private static final double NORMAL_BOUND = 1.959964;
  private static final int STEPS = 40;

  /** The distribution function ends at this quantile, since a far tail would squeeze the rest. */
  private static final double SHOWN = 0.995;

  private final TallyValues values;
  private final Histogram whole;

  public Distributions(TallyValues values) {
    this.values = values;
    whole = values.whole();
  }

  /** Returns the values by probability, or none if nothing is known. */
  public Map<Double, Double> quantiles() {
    return whole.count() == 0 ? Map.of() : Maps.toMap(PROBABILITIES, this::quantile);
  }

  /** The nearest rank is the least that has this share of the values at or below it. */
  private double quantile(double probability) {
    long rank =
        BigDecimal.valueOf(probability)
            .multiply(BigDecimal.valueOf(whole.count()))
            .setScale(0, RoundingMode.CEILING)
            .longValueExact();
    return values.within(whole.atRank(rank));
  }

  /** Returns the intervals by probability, or none if the values are not in several parts. */
  public Map<Double, Metric.Interval> intervals() {
    return whole.count() == 0
            || values.parts().stream().filter(part -> part.count() > 0).count() < 2
        ? Map.of()
        : Maps.toMap(PROBABILITIES, this::interval);
  }

  /**
   * Woodruff's method: the interval for the share of values up to the quantile, which is a ratio
   * over the parts, turned into ranks. It is no narrower than if the values were independent.
   */
  private Metric.Interval interval(double probability) {
    double quantile = quantile(probability);
    double count = (double) whole.count();
    TimeSpans shares =
        new TimeSpans(
            values.parts().stream()
                .mapToDouble(part -> (double) part.countUpTo(quantile))
                .toArray(),
            values.parts().stream().mapToDouble(part -> (double) part.count()).toArray());
    double halfWidth =
        Math.max(
            Ratios.halfWidth(shares),
            NORMAL_BOUND * Math.sqrt(probability * (1 - probability) / count));
    return new Metric.Interval(
        bound((long) Math.floor(count * (probability - halfWidth)), -1),
        bound((long) Math.ceil(count * (probability + halfWidth)) + 1, 1));
  }

  private double bound(long rank, int side) {
    if (rank < 1 || rank > whole.count()) {
      return side * Double.POSITIVE_INFINITY;
    }
    double value = whole.atRank(rank);
    return values.within(value + side * whole.errorOf(value));
  }

  /**
   * Returns the share of the values at or below each of some round ones, which begin below them
   * all.
   */
  public Map<Double, Double> function() {
    if (whole.count() == 0) {
      return Map.of();
    }
    double least = values.within(whole.atRank(1) - whole.errorOf(whole.atRank(1)));
    double most = quantile(SHOWN);
    double range = Rounding.explains(least, most, 0) ? Math.max(1, Math.abs(most)) : most - least;
    if (!(range > Double.MIN_NORMAL && range < Double.MAX_VALUE / STEPS)) {
      return Map.of();
    }
    BigDecimal step = BigDecimal.valueOf(range / STEPS).round(new MathContext(1, RoundingMode.UP));
    BigDecimal at =
        BigDecimal.valueOf(least)
            .divide(step, 0, RoundingMode.CEILING)
            .subtract(BigDecimal.ONE)
            .multiply(step);
    Map<Double, Double> shares = new HashMap<>(Map.of(at.doubleValue(), 0.0));
    while (at.doubleValue() < most) {
      at = at.add(step);
      double share = at.doubleValue() >= values.maximum() ? 1 : whole.shareUpTo(at.doubleValue());
      shares.put(at.doubleValue(), Math.rint(share * 1e6) / 1e6);
    }
    return shares;
  }
}
