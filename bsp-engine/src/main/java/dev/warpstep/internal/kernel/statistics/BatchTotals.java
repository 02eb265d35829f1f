package dev.warpstep.internal.kernel.statistics;

import dev.warpstep.internal.model.access.StatisticKind;
import java.util.Arrays;

/** One statistic's {@link SliceSums}, added up over its LPs and closed at a time. */
public final class BatchTotals {
  private final StatisticKind kind;
  private final Batches batches;
  private final int firstSlice;
  private final double closeTime;
  private final int fullBatches;
  private final double[] values;
  private final double[] weights;
  private final double[] sliceValues;
  private final double[] sliceWeights;
  private double beforeWarmup;

  /** The first slice that counts lies in the first batch, or begins a later one. */
  BatchTotals(StatisticKind kind, Batches batches, int firstSlice, double closeTime) {
    this.firstSlice = firstSlice;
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

  void addBySlice(double[] sums) {
    for (int slice = 0; slice < sums.length; slice++) {
      values[slice / batches.slicesPerBatch()] += sums[slice];
      if (sliceValues.length > 0) {
        sliceValues[slice] += sums[slice];
      }
    }
  }

  /** Returns all batches, the one that is not full included. */
  public TimeSpans all() {
    double[] durations = new double[values.length];
    Arrays.fill(durations, batches.width());
    durations[fullBatches] =
        Math.max(0, closeTime - batches.warmup() - batches.startOf(fullBatches));
    TimeSpans all = TimeSpans.of(kind, beforeWarmup, values, weights, durations);
    TimeSpans slices = beginsWithinBatch() ? slices() : all;
    return new TimeSpans(
        counted(all.amounts(), slices.amounts()), counted(all.sizes(), slices.sizes()));
  }

  /** Returns the batches that are over. A chosen warm-up may have taken up to half of the first. */
  public TimeSpans fullBatches() {
    return all().range(0, fullBatches - firstSlice / batches.slicesPerBatch());
  }

  /** Returns the slices that are over, which are the batches if those are not sliced. */
  public TimeSpans fullSlices() {
    return sliceValues.length == 0
        ? fullBatches()
        : slices().range(firstSlice, batches.sliceOf(closeTime));
  }

  private TimeSpans slices() {
    double[] durations = new double[sliceValues.length];
    Arrays.fill(durations, batches.sliceWidth());
    return TimeSpans.of(kind, beforeWarmup, sliceValues, sliceWeights, durations);
  }

  private boolean beginsWithinBatch() {
    return firstSlice % batches.slicesPerBatch() != 0;
  }

  /** Takes what comes before the first slice out of a figure that is summed for each batch. */
  private double[] counted(double[] ofBatches, double[] ofSlices) {
    int perBatch = batches.slicesPerBatch();
    double[] counted = Arrays.copyOfRange(ofBatches, firstSlice / perBatch, ofBatches.length);
    if (beginsWithinBatch()) {
      counted[0] = TimeSpans.sum(Arrays.copyOfRange(ofSlices, firstSlice, perBatch));
    }
    return counted;
  }

  /** Returns the sum of the values after the warm-up. */
  public double total() {
    return TimeSpans.sum(counted(values, sliceValues));
  }

  /** Returns how many values there were after the warm-up, unless they are a level's changes. */
  public double count() {
    return TimeSpans.sum(counted(weights, sliceWeights));
  }

  /** Returns a level's value at the end, or a counter's total from time 0 on. */
  public double last() {
    return beforeWarmup + TimeSpans.sum(values);
  }
}
