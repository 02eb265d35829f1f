package dev.warpstep.cli.internal.option;

import dev.warpstep.InvalidInputException;
import dev.warpstep.internal.base.text.Numbers;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads the values of options. Their ranges are for the simulation to check. */
public final class OptionValues {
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
}
