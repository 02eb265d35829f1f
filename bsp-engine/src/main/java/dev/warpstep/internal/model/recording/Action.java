package dev.warpstep.internal.model.recording;

import com.fasterxml.jackson.core.io.NumberOutput;
import dev.warpstep.internal.model.record.RecordCodec;

/**
 * One thing that a handler did.
 *
 * @param subject the name of the variable, statistic or output, or ""
 * @param value a number, or a text
 */
public record Action(Kind kind, String subject, Object value) {
  /** What a handler can do. */
  public enum Kind {
    WRITE,
    SEND,
    CANCEL,
    OBSERVE,
    OUTPUT,
    PROMISE,
    STOP,
    DRAW,
    THROW
  }

  /** Returns the value in the same words on every JDK. */
  public String valueText() {
    return text(value);
  }

  static String text(Object value) {
    return value instanceof Double number ? NumberOutput.toString(number, true) : value.toString();
  }

  static String text(RecordCodec<?> codec, Record value) {
    return codec.plainComponents(value).toString();
  }
}
