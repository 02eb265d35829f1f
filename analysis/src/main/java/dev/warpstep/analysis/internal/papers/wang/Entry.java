package dev.warpstep.analysis.internal.papers.wang;

import dev.warpstep.analysis.internal.estimation.MeanEstimate;
import java.util.Locale;

/** Our figure, with its 95% interval, beside a printed one. */
record Entry(TablePosition cell, MeanEstimate ours) {
  private static final double NORMAL_95 = 1.96;

  /** Returns whether chance and rounding explain the gap between the two figures. */
  boolean agrees() {
    double noise = Math.hypot(standardError(), cell.standardError());
    return Math.abs(ours.mean() - cell.printed()) <= TablePosition.ERRORS * noise + cell.rounding();
  }

  /** Returns whether chance explains all but the given slack of our gap to a value. */
  boolean isNear(double value, double slack) {
    return Math.abs(ours.mean() - value) <= TablePosition.ERRORS * standardError() + slack;
  }

  String text() {
    String digits = "%." + cell.decimals() + "f";
    return String.format(
        Locale.ROOT,
        digits + "±" + digits + " (%s)%s",
        ours.mean(),
        ours.halfWidth(),
        cell.text(),
        agrees() ? "" : " ≠");
  }

  /** Student's interval makes this larger for few runs, whose spread is itself uncertain. */
  private double standardError() {
    return ours.halfWidth() / NORMAL_95;
  }
}
