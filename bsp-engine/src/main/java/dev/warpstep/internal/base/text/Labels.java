package dev.warpstep.internal.base.text;

import dev.warpstep.InvalidInputException;
import java.util.List;
import java.util.Locale;

/** The spelling of enum constants in commands and files: {@code END_TIME} is "end-time". */
public final class Labels {
  private Labels() {}

  /** Returns the constant's label. */
  public static String of(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Returns the constant with that label, or fails with a sentence about an unknown "what". */
  public static <E extends Enum<E>> E parse(Class<E> type, String what, String label) {
    List<E> constants = List.of(type.getEnumConstants());
    for (E constant : constants) {
      if (of(constant).equalsIgnoreCase(label)) {
        return constant;
      }
    }
    throw new InvalidInputException(
        Suggestions.unknown(what, label, constants.stream().map(Labels::of).toList()));
  }
}
