package dev.warpstep.analysis.internal.estimation;

import org.apache.commons.math3.stat.descriptive.SummaryStatistics;

/**
 * White's marginal standard error rule: delete the start of a series so that the mean of the rest
 * has the least standard error. On means of five it is MSER-5.
 */
final class Mser {
  private Mser() {}

  /** Returns how many values to delete, at most half. Those that are NaN are passed over. */
  static int truncation(double[] series) {
    SummaryStatistics rest = new SummaryStatistics();
    int best = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int deleted = series.length - 1; deleted >= 0; deleted--) {
      if (!Double.isNaN(series[deleted])) {
        rest.addValue(series[deleted]);
      }
      double squaredError = rest.getPopulationVariance() / (double) rest.getN();
      if (deleted <= series.length / 2 && squaredError <= least) {
        least = squaredError;
        best = deleted;
      }
    }
    return best;
  }
}
