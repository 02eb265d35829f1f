package dev.warpstep.analysis.internal.report.page;

/** A block with data, which the reader can save. */
public sealed interface Exhibit extends Block permits Table, Chart, Bars, HeatMap {
  /** Returns the data that the block shows. */
  Csv csv();
}
