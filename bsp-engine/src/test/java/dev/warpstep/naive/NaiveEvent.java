package dev.warpstep.naive;

import dev.warpstep.model.DoubleField;
import dev.warpstep.model.Event;
import dev.warpstep.model.EventType;
import dev.warpstep.model.LongField;
import dev.warpstep.model.Outgoing;
import dev.warpstep.model.RecordField;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/** An event as a plain object, from being filled in to being handled. */
final class NaiveEvent implements Event, Outgoing {
  static final Comparator<NaiveEvent> ORDER =
      Comparator.<NaiveEvent>comparingDouble(event -> event.time)
          .thenComparingInt(event -> event.depth)
          .thenComparingInt(event -> event.priority)
          .thenComparingInt(event -> event.sender)
          .thenComparingLong(event -> event.serial);

  final int destination;
  final double time;
  final int depth;
  final long serial;
  private final int sender;
  private final EventType type;
  private final Map<Object, Object> fields = new HashMap<>();
  private int priority;

  NaiveEvent(int sender, long serial, int destination, double time, int depth, EventType type) {
    this.sender = sender;
    this.serial = serial;
    this.destination = destination;
    this.time = time;
    this.depth = depth;
    this.type = type;
  }

  /** The handle of a record field. */
  record Field<R extends Record>(String name, Class<R> type) implements RecordField<R> {}

  @Override
  public boolean is(EventType other) {
    return type == other;
  }

  @Override
  public int sender() {
    return sender;
  }

  @Override
  public long get(LongField field) {
    return (Long) fields.getOrDefault(field, 0L);
  }

  @Override
  public double get(DoubleField field) {
    return (Double) fields.getOrDefault(field, 0.0);
  }

  @Override
  public <R extends Record> R get(RecordField<R> field) {
    return ((Field<R>) field).type().cast(Objects.requireNonNull(fields.get(field)));
  }

  @Override
  public Outgoing with(LongField field, long value) {
    fields.put(field, value);
    return this;
  }

  @Override
  public Outgoing with(DoubleField field, double value) {
    fields.put(field, value);
    return this;
  }

  @Override
  public <R extends Record> Outgoing with(RecordField<R> field, R value) {
    fields.put(field, value);
    return this;
  }

  @Override
  public Outgoing priority(int rank) {
    priority = rank;
    return this;
  }

  @Override
  public long asTimer() {
    return serial;
  }
}
