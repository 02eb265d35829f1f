package dev.warpstep.models.internal.input;

import dev.warpstep.InvalidInputException;
import dev.warpstep.internal.base.text.Numbers;
import java.math.BigDecimal;
import java.util.regex.Pattern;

/** Reads numbers as people write them: 0.5, .5, 1e3 and 1_000. */
public final class Decimals {
  private static final int MAX_LENGTH = 400;
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(\\d++\\.?\\d*+|\\.\\d++)([eE][+-]?\\d{1,4})?");
  private static final Pattern COMMA = Pattern.compile("\\d,\\d");

  private Decimals() {}

  /** Returns the finite number that the text spells. */
  public static double parse(String text, Place place) {
    double value = Double.parseDouble(plain(text, place));
    if (Double.isInfinite(value)) {
      throw tooLarge(text, place);
    }
    return value;
  }

  /** Returns the whole number that the text spells, which may be written as 1e3 or 2.0. */
  public static int whole(String text, Place place) {
    BigDecimal value = new BigDecimal(plain(text, place));
    if (value.stripTrailingZeros().scale() > 0) {
      throw place.fault(Text.quote(text) + " is not a whole number");
    }
    if (value.abs().compareTo(BigDecimal.valueOf(Integer.MAX_VALUE)) > 0) {
      throw tooLarge(text, place);
    }
    return value.intValue();
  }

  private static String plain(String text, Place place) {
    String digits = Numbers.ungrouped(text);
    if (digits.length() <= MAX_LENGTH && NUMBER.matcher(digits).matches()) {
      return digits;
    }
    if (COMMA.matcher(digits).find()) {
      throw place.fault(
          Text.quote(text)
              + " has a decimal comma or a comma between thousands; write 1.5 or 1_500");
    }
    throw place.fault(Text.quote(text) + " is not a number");
  }

  private static InvalidInputException tooLarge(String text, Place place) {
    return place.fault("the number " + Text.quote(text) + " is too large");
  }
}
