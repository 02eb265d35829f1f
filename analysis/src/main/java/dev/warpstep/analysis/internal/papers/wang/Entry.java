package dev.warpstep.analysis.internal.papers.wang;

import dev.warpstep.analysis.internal.estimation.MeanEstimate;
import java.util.Locale;

/** Our figure, with its 95% interval, beside a printed one and its standard error. */
record Entry(TablePosition cell, MeanEstimate ours, double printedError) {
  static Entry of(TablePosition cell, MeanEstimate ours) {
    return new Entry(cell, ours, cell.standardError());
  }

  /** Takes a figure that is printed with no interval, and comes of as many runs as ours. */
  static Entry ofLikeRuns(TablePosition cell, MeanEstimate ours) {
    return new Entry(cell, ours, ours.halfWidth() / Gap.NORMAL_95);
  }

  /** Returns whether chance and rounding explain the gap between the two figures. */
  boolean agrees() {
    return gap().agrees();
  }

  Gap gap() {
    double noise = Math.hypot(standardError(), printedError);
    return new Gap(
        ours.mean() - cell.printed(),
        standardError(),
        TablePosition.ERRORS * noise + cell.rounding());
  }

  /** Returns our gap to a value, of which chance must explain all but the given slack. */
  Gap gapTo(double value, double slack) {
    return new Gap(
        ours.mean() - value, standardError(), TablePosition.ERRORS * standardError() + slack);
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
    return ours.halfWidth() / Gap.NORMAL_95;
  }
}
