package dev.warpstep.internal.kernel.statistics;

import dev.warpstep.internal.model.declaration.Statistic;
import java.util.List;

/** Reads a run's statistics while it goes on. The run has one peer, no warm-up and no end time. */
public final class RunningTotals {
  private static final int ONLY_SLICE = 0;

  private final List<Statistic> statistics;
  private final Accumulators accumulators;

  /** Reads the accumulators of these statistics. */
  public RunningTotals(List<Statistic> statistics, Accumulators accumulators) {
    this.statistics = statistics;
    this.accumulators = accumulators;
  }

  /** Returns the present value of a level, or the total of any other statistic. */
  public double value(int statistic) {
    int source = statistics.get(statistic).source(statistic);
    return sum(statistic, false)
        + TimeSpans.sum(accumulators.pooled().largeValues().bySlice(source));
  }

  /** Returns the numerator of a statistic's mean so far: a level's area, or else the total. */
  public double amount(int statistic, double now) {
    return statistics.get(statistic).kind().isLevel()
        ? value(statistic) * now - sum(statistic, true)
        : value(statistic);
  }

  /** Returns the denominator of a statistic's mean so far: a tally's count, or else the time. */
  public double size(int statistic, double now) {
    return statistics.get(statistic).kind().isTally() ? sum(statistic, true) : now;
  }

  private double sum(int statistic, boolean weights) {
    Statistic declared = statistics.get(statistic);
    int last = declared.lastLp(accumulators.share().size());

    double sum = 0;
    for (int lp = declared.firstLp(); lp <= last; lp++) {
      SliceSums sums = accumulators.sumsOf(statistic, lp);
      int cell = accumulators.layout().cell(statistic, lp);
      if (sums.isSet(ONLY_SLICE, cell)) {
        sum += weights ? sums.weight(ONLY_SLICE, cell) : sums.value(ONLY_SLICE, cell);
      }
    }
    return sum;
  }
}
