package dev.warpstep.internal.kernel.statistics;

import dev.warpstep.internal.model.access.StatisticKind;
import java.util.Arrays;
import java.util.Optional;

/** One statistic's {@link SliceSums}, added up over its LPs and closed at a time. */
public final class BatchTotals {
  private final StatisticKind kind;
  private final Batches batches;
  private final double closeTime;
  private final int fullBatches;
  private final double[] values;
  private final double[] weights;
  private final double[] sliceValues;
  private final double[] sliceWeights;
  private double beforeWarmup;

  BatchTotals(StatisticKind kind, Batches batches, double closeTime) {
    this.kind = kind;
    this.batches = batches;
    this.closeTime = closeTime;
    fullBatches = batches.indexOf(closeTime);
    values = new double[fullBatches + 1];
    weights = new double[values.length];
    int slices = batches.slicesPerBatch() > 1 ? values.length * batches.slicesPerBatch() : 0;
    sliceValues = new double[slices];
    sliceWeights = new double[slices];
  }

  void add(SliceSums sums, int cell) {
    beforeWarmup += sums.beforeWarmup(cell);
    if (sliceValues.length > 0) {
      addSlices(sums, cell);
      return;
    }
    for (int batch = 0; batch <= fullBatches; batch++) {
      double value = sums.value(batch, cell);
      if (!Double.isNaN(value)) {
        values[batch] += value;
        weights[batch] += sums.weight(batch, cell);
      }
    }
  }

  private void addSlices(SliceSums sums, int cell) {
    int perBatch = batches.slicesPerBatch();
    for (int batch = 0; batch <= fullBatches; batch++) {
      double value = 0;
      double weight = 0;
      for (int place = 0, slice = batch * perBatch; place < perBatch; place++, slice++) {
        double change = sums.value(slice, cell) - value;
        if (sums.isSet(slice, cell)) {
          double shift = place > 0 && kind.isLevel() ? change * batches.startOfSlice(place) : 0;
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
    double[] durations = new double[values.length];
    Arrays.fill(durations, batches.width());
    durations[fullBatches] =
        Math.max(0, closeTime - batches.warmup() - batches.startOf(fullBatches));
    return TimeSpans.of(kind, beforeWarmup, values, weights, durations);
  }

  public int fullBatches() {
    return fullBatches;
  }

  /** Returns the full slices, or nothing if the batches have none. */
  public Optional<TimeSpans> fullSlices() {
    if (sliceValues.length == 0) {
      return Optional.empty();
    }
    double[] durations = new double[sliceValues.length];
    Arrays.fill(durations, batches.sliceWidth());
    return Optional.of(
        TimeSpans.of(kind, beforeWarmup, sliceValues, sliceWeights, durations)
            .first(batches.sliceOf(closeTime)));
  }

  /** Returns the sum of the values after the warm-up. */
  public double total() {
    return TimeSpans.sum(values);
  }

  /** Returns how many values there were after the warm-up, unless they are a level's changes. */
  public double count() {
    return TimeSpans.sum(weights);
  }

  /** Returns a level's value at the end. */
  public double last() {
    return beforeWarmup + total();
  }
}
