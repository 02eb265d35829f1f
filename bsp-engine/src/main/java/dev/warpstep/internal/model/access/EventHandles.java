package dev.warpstep.internal.model.access;

import dev.warpstep.internal.model.record.RecordCodec;
import dev.warpstep.model.DoubleField;
import dev.warpstep.model.EventType;
import dev.warpstep.model.LongField;
import dev.warpstep.model.RecordField;

/** The handles by which a model refers to the types and fields of its events. */
public final class EventHandles {
  /** The type of events that are sent without one. */
  public static final Type UNTYPED = new Type("", 0);

  private EventHandles() {}

  /** An event type. */
  public record Type(String name, int number) implements EventType {
    /** Names such an event in a sentence. */
    public String describe() {
      return number == 0 ? "an event with no type" : "the event '" + name + "'";
    }
  }

  /** A payload word, read as a {@code long} or as a {@code double}. */
  public record Word(String name, int field) implements LongField, DoubleField {}

  /** A payload word that stands for a record. */
  public record Reference<R extends Record>(String name, int field, RecordCodec<R> codec)
      implements RecordField<R> {}
}
