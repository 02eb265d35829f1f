package dev.warpstep.cli.internal.option;

import dev.warpstep.InvalidInputException;
import dev.warpstep.internal.base.text.Numbers;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the values of options. Their ranges are for the simulation to check. */
public final class OptionValues {
  private static final Pattern SIZE = Pattern.compile("(?i)(.*?)\\s*([kmgt]?)(?:i?b)?\\s*");

  private OptionValues() {}

  static double number(String option, String text) {
    double value = Numbers.parse(option, text).doubleValue();
    if (Double.isInfinite(value)) {
      throw outOfRange(option, text);
    }
    return value;
  }

  public static long wholeLong(String option, String text) {
    BigDecimal value = Numbers.parse(option, text);
    if (value.stripTrailingZeros().scale() > 0) {
      throw new InvalidInputException(option + " must be a whole number, not '" + text + "'.");
    }
    try {
      return value.longValueExact();
    } catch (ArithmeticException e) {
      throw outOfRange(option, text);
    }
  }

  public static int wholeInt(String option, String text) {
    long value = wholeLong(option, text);
    if (value != (int) value) {
      throw outOfRange(option, text);
    }
    return (int) value;
  }

  /** Splits each NAME=VALUE at its first equals sign. */
  public static Map<String, String> assignments(String option, List<String> texts) {
    Map<String, String> values = new LinkedHashMap<>();
    for (String text : texts) {
      String[] parts = text.split("=", 2);
      if (parts.length < 2 || parts[0].isBlank()) {
        throw new InvalidInputException(option + " needs NAME=VALUE, not '" + text + "'.");
      }
      String name = parts[0].strip();
      if (values.put(name, parts[1]) != null) {
        throw new InvalidInputException(option + " sets '" + name + "' more than once.");
      }
    }
    return values;
  }

  private static InvalidInputException outOfRange(String option, String text) {
    return new InvalidInputException(option + " is out of range: '" + text + "'.");
  }

  /** Reads a number of bytes, which may end in k, m, g or t. */
  static long bytes(String option, String size) {
    Matcher parts = SIZE.matcher(size);
    String number = parts.matches() ? parts.group(1) : size;
    String unit = parts.matches() ? parts.group(2).toLowerCase(Locale.ROOT) : "";
    int power = unit.isEmpty() ? 0 : 1 + "kmgt".indexOf(unit);
    return (long) Math.scalb(number(option + ", apart from k, m or g,", number), 10 * power);
  }
}
