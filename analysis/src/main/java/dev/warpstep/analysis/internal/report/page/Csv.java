package dev.warpstep.analysis.internal.report.page;

import dev.warpstep.internal.base.text.CsvText;
import dev.warpstep.internal.base.text.Numbers;
import java.util.List;
import java.util.stream.Collectors;

/** The data behind a table or chart, as RFC 4180 text in which no text can become a formula. */
public final class Csv {
  private final StringBuilder text = new StringBuilder();

  /** Starts with a line of headings. */
  public Csv(List<String> headings) {
    row(headings);
  }

  /** Adds a line. A {@link Number} is written exactly, or empty if it is not finite. */
  public Csv row(List<?> cells) {
    text.append(cells.stream().map(Csv::cell).collect(Collectors.joining(",", "", "\n")));
    return this;
  }

  @Override
  public String toString() {
    return text.toString();
  }

  private static String cell(Object value) {
    if (value instanceof Double number) {
      return Double.isFinite(number) ? Numbers.exact(number) : "";
    }
    return value instanceof Number
        ? value.toString()
        : '"' + CsvText.inert(value.toString()).replace("\"", "\"\"") + '"';
  }
}
