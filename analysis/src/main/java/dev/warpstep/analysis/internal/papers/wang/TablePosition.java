package dev.warpstep.analysis.internal.papers.wang;

import java.math.BigDecimal;
import java.util.List;

/**
 * One place in a printed table.
 *
 * @param table the number of its table
 * @param row the labels of its row
 * @param column the heading of its column
 * @param text the figure as printed, and after "±" the half-width of its 90% interval, if any
 */
record TablePosition(String table, List<String> row, String column, String text) {
  /** Chance alone leaves a gap of more standard errors than this once in 370 times. */
  static final int ERRORS = 3;

  private static final double NORMAL_90 = 1.645;

  double printed() {
    return figure().doubleValue();
  }

  /** Returns the standard error, or 0 where no interval is printed. */
  double standardError() {
    int sign = text.indexOf('±');
    return sign < 0 ? 0 : Double.parseDouble(text.substring(sign + 1)) / NORMAL_90;
  }

  Gap gapTo(double exact) {
    return new Gap(printed() - exact, 0, ERRORS * standardError() + rounding());
  }

  /** Returns the most by which rounding to the printed digits can have changed the figure. */
  double rounding() {
    return 0.5 * Math.pow(10, -decimals());
  }

  int decimals() {
    return Math.max(1, figure().scale());
  }

  private BigDecimal figure() {
    int sign = text.indexOf('±');
    return new BigDecimal(sign < 0 ? text : text.substring(0, sign));
  }
}
