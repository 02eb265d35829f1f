package dev.warpstep.analysis.internal.papers;

import dev.warpstep.analysis.internal.estimation.MeanEstimate;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/**
 * The curve y = coefficient × x^exponent.
 *
 * @param coefficient the value at x = 1
 * @param exponent the slope on logarithmic axes, with the regression's 95% interval
 */
public record PowerLaw(double coefficient, MeanEstimate exponent) {
  /** Fits the logarithms by least squares. It takes two points, and three for an interval. */
  public static <T> PowerLaw fit(List<T> points, ToDoubleFunction<T> x, ToDoubleFunction<T> y) {
    SimpleRegression line = new SimpleRegression();
    for (T point : points) {
      line.addData(Math.log(x.applyAsDouble(point)), Math.log(y.applyAsDouble(point)));
    }
    return new PowerLaw(
        Math.exp(line.getIntercept()),
        new MeanEstimate(line.getSlope(), line.getSlopeConfidenceInterval()));
  }
}
