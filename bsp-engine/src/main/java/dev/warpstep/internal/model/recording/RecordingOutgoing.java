package dev.warpstep.internal.model.recording;

import dev.warpstep.internal.model.access.EventHandles;
import dev.warpstep.model.DoubleField;
import dev.warpstep.model.EventType;
import dev.warpstep.model.LongField;
import dev.warpstep.model.Outgoing;
import dev.warpstep.model.RecordField;
import java.util.StringJoiner;

/** Describes an event as its sender fills it in. */
final class RecordingOutgoing implements Outgoing {
  private final Outgoing event;
  private final SeenRecords records;
  private final StringJoiner words = new StringJoiner(" ");

  RecordingOutgoing(
      Outgoing event, int destination, double time, EventType type, SeenRecords records) {
    this.event = event;
    this.records = records;
    String name = ((EventHandles.Type) type).name();
    words.add(name.isEmpty() ? "event" : name);
    words.add("to " + destination + " at " + Action.text(time));
  }

  String describe() {
    return words.toString();
  }

  @Override
  public Outgoing with(LongField field, long value) {
    event.with(field, value);
    return note(((EventHandles.Word) field).name(), value);
  }

  @Override
  public Outgoing with(DoubleField field, double value) {
    event.with(field, value);
    return note(((EventHandles.Word) field).name(), value);
  }

  @Override
  public <R extends Record> Outgoing with(RecordField<R> field, R value) {
    event.with(field, value);
    EventHandles.Reference<R> reference = (EventHandles.Reference<R>) field;
    records.add(reference.name(), reference.codec(), value);
    return note(reference.name(), Action.text(reference.codec(), value));
  }

  @Override
  public Outgoing priority(int priority) {
    event.priority(priority);
    return note("priority", priority);
  }

  @Override
  public long asTimer() {
    long timer = event.asTimer();
    note("timer", timer);
    return timer;
  }

  private Outgoing note(String name, Object value) {
    words.add(name + "=" + Action.text(value));
    return this;
  }
}
