package dev.warpstep.internal.model.state;

import java.util.List;

/**
 * A named word of an LP's state or of an event, and how to read its bits.
 *
 * @param labels the names of the values 0, 1 and so on, if they have any
 */
public record Variable(String name, Type type, List<String> labels) {
  /** Creates a variable whose values have no names. */
  public Variable(String name, Type type) {
    this(name, type, List.of());
  }

  /** What a word holds. */
  public enum Type {
    LONG,
    DOUBLE,
    RECORD
  }

  /** Returns the number or the name that the bits stand for. */
  public Object valueOf(long bits) {
    if (!labels.isEmpty()) {
      return labels.get((int) bits);
    }
    if (type == Type.DOUBLE) {
      return Double.longBitsToDouble(bits);
    }
    return bits;
  }
}
