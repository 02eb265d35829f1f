package dev.warpstep.analysis.internal.report.page;

import com.google.common.math.DoubleMath;
import com.google.common.primitives.Ints;
import dev.warpstep.Metric;
import dev.warpstep.RunDescription;
import dev.warpstep.internal.base.text.Numbers;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Numbers rounded for reading, the same in every locale. */
public final class Figures {
  /** Stands for a value that does not exist. */
  public static final String NONE = "–";

  private static final MathContext THREE_DIGITS = new MathContext(3);

  private static final int MOST_DIGITS = 17;
  private static final int MOST_WHOLE_DIGITS = 15;
  private static final int TIME_DIGITS = 8;
  private static final int QUANTILE_DIGITS = 4;

  private Figures() {}

  /** Returns a count such as "12,345". */
  public static String count(long count) {
    return String.format(Locale.ROOT, "%,d", count);
  }

  /** Returns a count of things, such as "1 peer" or "2 peers". */
  public static String count(long count, String thing) {
    return count(count) + " " + thing + (count == 1 ? "" : "s");
  }

  /** Returns three significant digits, or all digits before the point if there are more. */
  public static String rounded(double value) {
    if (!Double.isFinite(value)) {
      return NONE;
    }
    return Math.abs(value) >= 100
        ? String.format(Locale.ROOT, "%,.0f", value)
        : new BigDecimal(value).round(THREE_DIGITS).toPlainString();
  }

  /** Returns at most so many significant digits, with an exponent if very large or small. */
  public static String significant(double value, int digits) {
    return Double.isFinite(value)
        ? Numbers.exact(BigDecimal.valueOf(value).round(new MathContext(digits)).doubleValue())
        : NONE;
  }

  /**
   * Returns the significant digits that show a mean as finely as its interval, and a count whole.
   */
  public static int digitsOf(Metric metric, int least) {
    double size = Math.floor(Math.log10(Math.abs(metric.mean())));
    double forInterval =
        metric.halfWidth() > 0 ? size - Math.floor(Math.log10(metric.halfWidth())) + 2 : 0;
    double forCount =
        DoubleMath.isMathematicalInteger(metric.mean()) && size < MOST_WHOLE_DIGITS ? size + 1 : 0;
    return Ints.constrainToRange((int) Math.max(forInterval, forCount), least, MOST_DIGITS);
  }

  /** Returns a metric such as "1.9137 ± 0.0021". */
  public static String metric(Metric metric) {
    return significant(metric.mean(), digitsOf(metric, 3))
        + (Double.isNaN(metric.halfWidth()) ? "" : " ± " + significant(metric.halfWidth(), 2))
        + remarkOn(metric);
  }

  /**
   * Returns what a reader must know beside a metric's figures, in brackets after a space, or
   * nothing.
   */
  public static String remarkOn(Metric metric) {
    if (metric.doubtful()) {
      return " (doubtful)";
    }
    return metric.constant() ? " (never varied)" : "";
  }

  /** Returns a sentence that says what the means of a run that ended at a time are over. */
  public static String span(RunDescription run, double endTime) {
    String until =
        Double.isFinite(endTime) ? "time " + significant(endTime, TIME_DIGITS) : "the model's end";
    if (run.warmup() == 0) {
      return "The means are over the whole run, from its start to " + until + ".";
    }
    return "The means are over the time from a warm-up of %s to %s.%s"
        .formatted(
            Numbers.exact(run.warmup()),
            until,
            run.automaticWarmup()
                ? " The warm-up was chosen automatically, to reach the steady state."
                : "");
  }

  /** Returns a quantile with what is known of its interval, such as "107 (95.3 to 131)". */
  public static String quantile(Metric metric, double probability) {
    Metric.Interval interval = intervalOf(metric, probability);
    String value =
        significant(metric.quantiles().getOrDefault(probability, Double.NaN), QUANTILE_DIGITS);
    String low = significant(interval.low(), QUANTILE_DIGITS);
    String high = significant(interval.high(), QUANTILE_DIGITS);
    if (low.equals(NONE)) {
      return high.equals(NONE) ? value : value + " (up to " + high + ")";
    }
    return value + " (" + low + (high.equals(NONE) ? " or more" : " to " + high) + ")";
  }

  /** Returns a quantile's interval, which is endless if it has none. */
  public static Metric.Interval intervalOf(Metric metric, double probability) {
    return metric
        .quantileIntervals()
        .getOrDefault(
            probability, new Metric.Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY));
  }

  /** Returns a share such as "93.4%". */
  public static String percent(double share) {
    return Double.isFinite(share) ? String.format(Locale.ROOT, "%.1f%%", 100 * share) : NONE;
  }

  /** Returns a duration such as "1.25 s". */
  public static String seconds(double seconds) {
    return rounded(seconds) + " s";
  }
}
