package dev.warpstep.analysis.internal.study;

import dev.warpstep.analysis.internal.report.page.Figures;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;

/**
 * A mean over independent replications.
 *
 * @param mean their mean
 * @param halfWidth half the width of Student's 95% interval; NaN for a single replication
 */
public record Estimate(double mean, double halfWidth) {
  /** Estimates the mean of a measure. */
  public static <R> Estimate of(List<R> replications, ToDoubleFunction<R> measure) {
    SummaryStatistics sample = new SummaryStatistics();
    replications.stream().mapToDouble(measure).forEach(sample::addValue);
    int size = replications.size();
    if (size < 2) {
      return new Estimate(sample.getMean(), Double.NaN);
    }
    double studentT = new TDistribution(size - 1).inverseCumulativeProbability(0.975);
    return new Estimate(sample.getMean(), studentT * Math.sqrt(sample.getVariance() / size));
  }

  /** Returns text such as "1.91 ± 0.02". */
  public String text() {
    return Figures.rounded(mean)
        + (Double.isNaN(halfWidth) ? "" : " ± " + Figures.rounded(halfWidth));
  }
}
