package dev.warpstep.internal.kernel.statistics;

import dev.warpstep.Metric;
import dev.warpstep.internal.model.access.StatisticKind;
import java.util.Arrays;
import java.util.Map;

/** Estimates a run's means as {@link Ratios} over its batches. Only full ones enter an interval. */
final class BatchMeans {
  private final int fullBatches;
  private final double[] durations = new double[Batches.LIMIT];

  BatchMeans(Batches batches, double closeTime) {
    fullBatches = batches.indexOf(closeTime);
    Arrays.fill(durations, 0, fullBatches, batches.width());
    durations[fullBatches] = Math.max(0, batches.sinceStart(fullBatches, closeTime));
  }

  Metric estimate(StatisticKind kind, BatchSeries series, Map<Double, Double> quantiles) {
    return switch (kind) {
      case COUNTER -> new Metric(Ratios.sum(series.values(), Batches.LIMIT), Double.NaN, quantiles);
      case RATE -> ratio(series.values(), durations, quantiles);
      case TALLY, QUANTILE_TALLY -> ratio(series.values(), series.weights(), quantiles);
      case LEVEL -> ratio(series.areas(durations), durations, quantiles);
    };
  }

  private Metric ratio(double[] amounts, double[] sizes, Map<Double, Double> quantiles) {
    double mean = Ratios.mean(amounts, sizes, Batches.LIMIT);
    return new Metric(mean, Ratios.halfWidth(amounts, sizes, fullBatches), quantiles);
  }
}
