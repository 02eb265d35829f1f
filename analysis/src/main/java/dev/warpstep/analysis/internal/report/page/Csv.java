package dev.warpstep.analysis.internal.report.page;

import dev.warpstep.internal.base.text.CsvText;
import java.util.List;

/** The data behind a table or chart, as RFC 4180 text in which no text can become a formula. */
public final class Csv {
  private final StringBuilder text = new StringBuilder();

  /** Starts with a line of headings. */
  public Csv(List<String> headings) {
    row(headings);
  }

  /** Adds a line. A {@link Number} is written exactly, or empty if it is not finite. */
  public Csv row(List<?> cells) {
    text.append(CsvText.line(cells));
    return this;
  }

  @Override
  public String toString() {
    return text.toString();
  }
}
