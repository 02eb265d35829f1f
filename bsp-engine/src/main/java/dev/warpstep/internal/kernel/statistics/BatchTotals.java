package dev.warpstep.internal.kernel.statistics;

import dev.warpstep.internal.model.access.StatisticKind;
import java.util.Arrays;

/** One statistic's {@link SliceSums}, added up over its LPs and closed at a time. */
public final class BatchTotals {
  private final StatisticKind kind;
  private final Batches batches;
  private final double closeTime;
  private final double[] values = new double[Batches.LIMIT];
  private final double[] weights = new double[Batches.LIMIT];
  private final double[] sliceValues;
  private final double[] sliceWeights;
  private double beforeWarmup;

  BatchTotals(StatisticKind kind, Batches batches, double closeTime) {
    this.kind = kind;
    this.batches = batches;
    this.closeTime = closeTime;
    sliceValues = new double[Batches.LIMIT * batches.slicesPerBatch()];
    sliceWeights = new double[sliceValues.length];
  }

  void add(SliceSums sums, int cell) {
    beforeWarmup += sums.beforeWarmup(cell);
    for (int batch = 0, slice = 0; batch < Batches.LIMIT; batch++) {
      double value = 0;
      double weight = 0;
      for (int place = 0; place < batches.slicesPerBatch(); place++, slice++) {
        if (sums.isSet(slice, cell)) {
          double change = sums.value(slice, cell) - value;
          double shift = kind.isLevel() ? change * batches.startOfSlice(place) : 0;
          sliceValues[slice] += change;
          sliceWeights[slice] += sums.weight(slice, cell) - weight - shift;
          value = sums.value(slice, cell);
          weight = sums.weight(slice, cell);
        }
      }
      values[batch] += value;
      weights[batch] += weight;
    }
  }

  /** Returns all batches, the one that is not full included. */
  public TimeSpans all() {
    int full = batches.indexOf(closeTime);
    double[] durations = new double[Batches.LIMIT];
    Arrays.fill(durations, 0, full, batches.width());
    durations[full] = Math.max(0, closeTime - batches.warmup() - batches.startOf(full));
    return TimeSpans.of(kind, beforeWarmup, values, weights, durations);
  }

  public TimeSpans fullBatches() {
    return all().first(batches.indexOf(closeTime));
  }

  public TimeSpans fullSlices() {
    double[] durations = new double[sliceValues.length];
    Arrays.fill(durations, batches.sliceWidth());
    return TimeSpans.of(kind, beforeWarmup, sliceValues, sliceWeights, durations)
        .first(batches.sliceOf(closeTime));
  }

  /** Returns the sum of the values after the warm-up. */
  public double total() {
    return sum(values);
  }

  /** Returns how many values there were after the warm-up, unless they are a level's changes. */
  public double count() {
    return sum(weights);
  }

  /** Returns a level's value at the end. */
  public double last() {
    return beforeWarmup + total();
  }

  /** Adds from left to right, which a stream's sum does not promise. */
  private static double sum(double[] terms) {
    return Arrays.stream(terms).reduce(0, Double::sum);
  }
}
