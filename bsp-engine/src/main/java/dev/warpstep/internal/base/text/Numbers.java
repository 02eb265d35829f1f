package dev.warpstep.internal.base.text;

import dev.warpstep.InvalidInputException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.regex.Pattern;

/** Numbers as people write them. */
public final class Numbers {
  private static final Pattern GROUPING = Pattern.compile("(?<=\\d)_(?=\\d)");

  private Numbers() {}

  /** Returns text that reads back as the same number, with no ".0" on a whole one. */
  public static String exact(double value) {
    double size = Math.abs(value);
    if (size == 0 || (size >= 1e-6 && size < 1e15)) {
      return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }
    return Double.toString(value);
  }

  /** Reads a whole number within bounds, or fails with a sentence about "what". */
  public static int parseWhole(String what, String text, int least, int most) {
    double value = parse(what, text).doubleValue();
    if (value != Math.rint(value) || value < least || value > most) {
      throw new InvalidInputException(
          "%s must be a whole number from %s to %s, not %s.".formatted(what, least, most, text));
    }
    return (int) value;
  }

  /** Reads a decimal number such as 2.5, 1e3 or 1_000, or fails with a sentence about "what". */
  public static BigDecimal parse(String what, String text) {
    try {
      return new BigDecimal(ungrouped(text));
    } catch (NumberFormatException e) {
      String hint =
          text.matches("\\s*[-+]?[\\d.]+(,[\\d.]+)+\\s*")
              ? ": a comma is ambiguous, so write a decimal point and no thousands separator"
              : "";
      throw new InvalidInputException(
          what + " must be a number, not '" + text + "'" + hint + ".", e);
    }
  }

  /**
   * Returns the text of a number without the space around it and the underscores between digits.
   */
  public static String ungrouped(String text) {
    return GROUPING.matcher(text.strip()).replaceAll("");
  }

  /** Writes a rate to three digits, as in "2.41 million". */
  public static String rate(double value) {
    boolean millions = value >= 1e6;
    String digits =
        new BigDecimal(millions ? value / 1e6 : value, new MathContext(3)).toPlainString();
    return millions ? digits + " million" : digits;
  }

  /** Writes a finite number to so many significant digits. */
  public static String rounded(double value, int digits) {
    return exact(new BigDecimal(value, new MathContext(digits)).doubleValue());
  }

  /** Rounds a number away from 0 to so many significant digits. */
  public static double roundedUp(double value, int digits) {
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value).round(new MathContext(digits, RoundingMode.UP)).doubleValue()
        : value;
  }

  /** Returns a share in hundredths, to six digits and without the sign "%". */
  public static String percentage(double share) {
    return rounded(100 * share, 6);
  }
}
