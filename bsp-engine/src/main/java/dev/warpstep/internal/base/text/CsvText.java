package dev.warpstep.internal.base.text;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Keeps users' text from becoming a formula when a spreadsheet opens a CSV file. */
public final class CsvText {
  /** The last four are the full-width forms, which East Asian spreadsheets also accept. */
  private static final Pattern FORMULA_START =
      Pattern.compile("[\\t\\r\\n]|[\\s\\h]*+[-=+@\\uFF0D\\uFF1D\\uFF0B\\uFF20]");

  private CsvText() {}

  /**
   * Returns the text, after an apostrophe if it starts like a formula. It is not for numbers, and
   * quoting is left to the CSV writer.
   */
  public static String inert(String text) {
    return FORMULA_START.matcher(text).lookingAt() ? "'" + text : text;
  }

  /**
   * Returns a line with its line break. A {@link Number} is written exactly, or empty if it is not
   * finite.
   */
  public static String line(List<?> cells) {
    return cells.stream().map(CsvText::cell).collect(Collectors.joining(",", "", "\n"));
  }

  private static String cell(Object value) {
    if (value instanceof Double number) {
      return Double.isFinite(number) ? Numbers.exact(number) : "";
    }
    return value instanceof Number
        ? value.toString()
        : '"' + inert(value.toString()).replace("\"", "\"\"") + '"';
  }
}
