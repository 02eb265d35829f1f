package dev.warpstep.internal.statistics;

import dev.warpstep.Metric;
import java.util.Arrays;
import java.util.Map;
import org.apache.commons.statistics.distribution.TDistribution;

/**
 * Estimates a mean as a ratio of sums over batches: of values to their count, or of amounts or
 * areas to time. The 95% interval is the classical one for a ratio (Law, Simulation Modeling and
 * Analysis, chapter 9), which for equal denominators is that of ordinary batch means.
 */
final class BatchMeans {
  private static final int FEWEST_BATCHES = 2;

  private final int fullBatches;
  private final double[] durations = new double[Batches.LIMIT];
  private final double studentT;

  BatchMeans(Batches batches, double closeTime) {
    fullBatches = batches.indexOf(closeTime);
    Arrays.fill(durations, 0, fullBatches, batches.width());
    durations[fullBatches] = Math.max(0, batches.sinceStart(fullBatches, closeTime));
    studentT = fullBatches < FEWEST_BATCHES ? Double.NaN : studentT(fullBatches - 1);
  }

  /** Rounds to six decimals, since the last bits may differ between JVMs. */
  private static double studentT(int degreesOfFreedom) {
    double quantile = TDistribution.of(degreesOfFreedom).inverseCumulativeProbability(0.975);
    return Math.rint(quantile * 1e6) / 1e6;
  }

  Metric estimate(StatisticKind kind, Series series, Map<Double, Double> quantiles) {
    return switch (kind) {
      case COUNTER -> new Metric(sum(series.values(), Batches.LIMIT), Double.NaN, quantiles);
      case RATE -> ratio(series.values(), durations, quantiles);
      case TALLY, QUANTILE_TALLY -> ratio(series.values(), series.weights(), quantiles);
      case LEVEL -> ratio(series.areas(durations), durations, quantiles);
    };
  }

  private Metric ratio(double[] amounts, double[] sizes, Map<Double, Double> quantiles) {
    double size = sum(sizes, Batches.LIMIT);
    double mean = size > 0 ? sum(amounts, Batches.LIMIT) / size : Double.NaN;
    return new Metric(mean, halfWidth(amounts, sizes), quantiles);
  }

  private double halfWidth(double[] amounts, double[] sizes) {
    double size = sum(sizes, fullBatches);
    double mean = sum(amounts, fullBatches) / size;
    double squares = 0;
    int observedBatches = 0;
    for (int batch = 0; batch < fullBatches; batch++) {
      double residual = (amounts[batch] - mean * sizes[batch]) / size;
      squares += residual * residual;
      observedBatches += sizes[batch] > 0 ? 1 : 0;
    }
    return observedBatches < FEWEST_BATCHES
        ? Double.NaN
        : studentT * Math.sqrt(squares * fullBatches / (fullBatches - 1));
  }

  /** Adds from left to right, which a stream's sum does not promise. */
  private static double sum(double[] terms, int count) {
    double sum = 0;
    for (int i = 0; i < count; i++) {
      sum += terms[i];
    }
    return sum;
  }
}
