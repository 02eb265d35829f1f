package dev.warpstep.analysis.internal.papers.gupta;

import dev.warpstep.analysis.internal.report.page.Series;

/** Where a figure comes from. */
enum Source {
  MODEL(Series.Style.DASHED),
  SIMULATION(Series.Style.LINE),
  ENGINE(Series.Style.POINTS);

  private final Series.Style style;

  Source(Series.Style style) {
    this.style = style;
  }

  Series.Style style() {
    return style;
  }
}
