package dev.warpstep.internal.kernel.statistics;

/** One statistic's {@link BatchSums}, added up over its LPs. */
final class BatchSeries {
  private final double[] values = new double[Batches.LIMIT];
  private final double[] weights = new double[Batches.LIMIT];
  private double beforeWarmup;

  void add(BatchSums sums, int cell) {
    beforeWarmup += sums.value(BatchSums.BEFORE_WARMUP, cell);
    for (int batch = 0; batch < Batches.LIMIT; batch++) {
      values[batch] += sums.value(batch, cell);
      weights[batch] += sums.weight(batch, cell);
    }
  }

  double[] values() {
    return values;
  }

  double[] weights() {
    return weights;
  }

  /** Takes the values as a level's changes, and returns its integral over each batch. */
  double[] areas(double[] durations) {
    return areas(beforeWarmup, values, weights, durations);
  }

  /**
   * Integrates a level over consecutive spans of time.
   *
   * @param weights for each span, the sum of its changes times their delays from its start
   */
  static double[] areas(double initial, double[] changes, double[] weights, double[] durations) {
    double[] areas = new double[changes.length];
    double level = initial;
    for (int span = 0; span < areas.length; span++) {
      level += changes[span];
      areas[span] = level * durations[span] - weights[span];
    }
    return areas;
  }
}
