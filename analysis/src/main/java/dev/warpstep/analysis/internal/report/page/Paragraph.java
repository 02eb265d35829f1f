package dev.warpstep.analysis.internal.report.page;

import dev.warpstep.internal.base.text.Labels;

/** Sentences, and how much they stand out. */
public record Paragraph(String text, Tone tone) implements Block {
  /** How much a paragraph stands out. */
  public enum Tone {
    FINDING,
    WARNING,
    NOTE
  }

  /** Returns what the reader should take away. */
  public static Paragraph finding(String text) {
    return new Paragraph(text, Tone.FINDING);
  }

  /** Returns a reason for the reader to take care. */
  public static Paragraph warning(String text) {
    return new Paragraph(text, Tone.WARNING);
  }

  /** Returns help with reading a table or chart. */
  public static Paragraph note(String text) {
    return new Paragraph(text, Tone.NOTE);
  }

  @Override
  public void render(Html html) {
    html.text("p", text, "class", Labels.of(tone));
  }
}
