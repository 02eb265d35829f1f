package dev.warpstep.internal.base.text;

import java.util.regex.Pattern;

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
}
