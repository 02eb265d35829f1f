package dev.warpstep.analysis.internal.estimation.regeneration;

import dev.warpstep.internal.base.words.Frame;
import dev.warpstep.internal.kernel.statistics.RunningTotals;
import dev.warpstep.internal.run.driver.SteppedRun;
import java.util.List;
import java.util.stream.IntStream;

/** For each statistic, the numerator and the denominator of its mean over a stretch of a run. */
record Sums(List<Double> amounts, List<Double> sizes) {
  /** Returns the sums from time 0 until now. */
  static Sums of(RestartableSimulation restartable, SteppedRun run) {
    int count = restartable.statistics().size();
    RunningTotals totals = run.totals();
    return new Sums(
        IntStream.range(0, count).mapToObj(i -> totals.amount(i, run.now())).toList(),
        IntStream.range(0, count).mapToObj(i -> totals.size(i, run.now())).toList());
  }

  /** Finishes a run, and returns what it has added since these sums were taken. */
  Frame finish(RestartableSimulation restartable, SteppedRun run) {
    run.finish();
    Sums last = of(restartable, run);
    Frame frame = new Frame();
    for (int i = 0; i < amounts.size(); i++) {
      frame.addDouble(last.amounts.get(i) - amounts.get(i));
      frame.addDouble(last.sizes.get(i) - sizes.get(i));
    }
    return frame;
  }

  static double amount(Frame finished, int statistic) {
    return Double.longBitsToDouble(finished.get(2 * statistic));
  }

  static double size(Frame finished, int statistic) {
    return Double.longBitsToDouble(finished.get(2 * statistic + 1));
  }
}
