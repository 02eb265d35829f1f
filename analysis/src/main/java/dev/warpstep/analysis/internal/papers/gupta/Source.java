package dev.warpstep.analysis.internal.papers.gupta;

import dev.warpstep.analysis.internal.report.page.Series;
import dev.warpstep.internal.base.text.Labels;

/** Where a figure comes from. */
enum Source {
  MODEL(Series.Style.DASHED),
  /** The model with a repair of equations (8) and (17) that is ours, and not the authors'. */
  REPAIRED(Series.Style.DASHED),
  SIMULATION(Series.Style.LINE),
  ENGINE(Series.Style.POINTS);

  private final Series.Style style;

  Source(Series.Style style) {
    this.style = style;
  }

  boolean isSolved() {
    return this == MODEL || this == REPAIRED;
  }

  /** Returns its name in the report. */
  String label() {
    return this == REPAIRED ? "our repair" : Labels.of(this);
  }

  Series.Style style() {
    return style;
  }
}
