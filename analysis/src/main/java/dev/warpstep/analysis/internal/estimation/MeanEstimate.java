package dev.warpstep.analysis.internal.estimation;

import dev.warpstep.analysis.internal.report.page.Figures;
import dev.warpstep.analysis.internal.report.page.Series;
import dev.warpstep.internal.kernel.statistics.Ratios;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;

/**
 * A mean over independent replications.
 *
 * @param mean their mean
 * @param halfWidth half the width of Student's 95% interval; NaN for a single replication
 */
public record MeanEstimate(double mean, double halfWidth) {
  /** Estimates the mean of a measure. */
  public static <R> MeanEstimate of(List<R> replications, ToDoubleFunction<R> measure) {
    SummaryStatistics sample = new SummaryStatistics();
    replications.stream().mapToDouble(measure).forEach(sample::addValue);
    int size = replications.size();
    return new MeanEstimate(
        sample.getMean(), Ratios.studentT(size) * Math.sqrt(sample.getVariance() / size));
  }

  /** Returns the mean as a chart's point, with the interval as its error bar. */
  public Series.Point pointAt(double x) {
    return new Series.Point(x, mean, halfWidth);
  }

  /** Returns text such as "1.91 ± 0.02". */
  public String text() {
    return Figures.rounded(mean)
        + (Double.isNaN(halfWidth) ? "" : " ± " + Figures.rounded(halfWidth));
  }
}
