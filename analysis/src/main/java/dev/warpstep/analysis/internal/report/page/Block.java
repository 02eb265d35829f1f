package dev.warpstep.analysis.internal.report.page;

/** A part of a section. */
public sealed interface Block permits Paragraph, Link, Exhibit {
  /** Adds this block to the page being built. */
  void render(Html html);
}
