package dev.warpstep.internal.model.declaration;

/** A named word of an LP's state or of an event, and how to read its bits. */
public record Variable(String name, Type type) {
  /** What a word holds. */
  public enum Type {
    LONG,
    DOUBLE,
    RECORD
  }

  /** Returns the number that the bits stand for. */
  public Number valueOf(long bits) {
    if (type == Type.DOUBLE) {
      return Double.longBitsToDouble(bits);
    }
    return bits;
  }
}
