package dev.warpstep.analysis.internal.estimation;

import com.google.common.collect.Streams;
import dev.warpstep.Metric;
import dev.warpstep.analysis.internal.report.page.Figures;
import dev.warpstep.analysis.internal.report.page.Series;
import dev.warpstep.internal.kernel.inference.Ratios;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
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

  /** Returns a value that chance has no part in. */
  public static MeanEstimate exact(double value) {
    return new MeanEstimate(value, 0);
  }

  /** Returns the interval's lower end, which is the mean if there is no interval. */
  public double low() {
    return mean - margin();
  }

  /** Returns its upper end likewise. */
  public double high() {
    return mean + margin();
  }

  /** Returns the estimate of a constant multiple. */
  public MeanEstimate times(double factor) {
    return new MeanEstimate(mean * factor, halfWidth * Math.abs(factor));
  }

  /** Returns the difference from an independent estimate. */
  public MeanEstimate minus(MeanEstimate other) {
    return new MeanEstimate(mean - other.mean, Math.hypot(margin(), other.margin()));
  }

  /** Returns the ratio to an independent estimate, with an interval to first order. */
  public MeanEstimate over(MeanEstimate other) {
    double ratio = mean / other.mean;
    return new MeanEstimate(
        ratio, Math.hypot(margin(), ratio * other.margin()) / Math.abs(other.mean));
  }

  private double margin() {
    return Double.isNaN(halfWidth) ? 0 : halfWidth;
  }

  /** Estimates the mean of those values that are not NaN. */
  public static MeanEstimate ofKnown(List<Double> values) {
    return of(values.stream().filter(value -> !value.isNaN()).toList(), Double::doubleValue);
  }

  /**
   * Estimates the mean of all observations, given the mean and the number of those in each
   * replication. It works on differences from one of the means, so that an offset costs no
   * accuracy.
   */
  public static MeanEstimate ofAll(double[] means, double[] counts) {
    double origin = Arrays.stream(means).filter(Double::isFinite).findFirst().orElse(Double.NaN);
    double[] amounts = new double[means.length];
    Arrays.setAll(amounts, run -> counts[run] > 0 ? (means[run] - origin) * counts[run] : 0);
    Metric ratio = Ratios.estimate(amounts, counts);
    return new MeanEstimate(origin + ratio.mean(), ratio.halfWidth());
  }

  /**
   * Estimates the mean difference over the pairs that are whole. Equal differences give no
   * interval.
   */
  public static Metric paired(List<Double> values, List<Double> subtracted) {
    List<Double> differences =
        Streams.zip(values.stream(), subtracted.stream(), (a, b) -> a - b).toList();
    return withoutZeroWidth(ofKnown(differences).toMetric());
  }

  /** Takes the interval from a metric if it has no width, since equal values prove no precision. */
  public static Metric withoutZeroWidth(Metric metric) {
    return metric.halfWidth() == 0
        ? new Metric(metric.mean(), Double.NaN, metric.quantiles())
        : metric;
  }

  private Metric toMetric() {
    return new Metric(mean, halfWidth, Map.of());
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
