package dev.warpstep.internal.kernel.execution;

import dev.warpstep.internal.kernel.event.EventPool;
import dev.warpstep.internal.model.access.ContractViolation;
import dev.warpstep.internal.model.access.EventAccess;
import dev.warpstep.internal.model.access.EventHandles;
import dev.warpstep.model.DoubleField;
import dev.warpstep.model.EventType;
import dev.warpstep.model.LongField;
import dev.warpstep.model.RecordField;

/** The event being handled, as the model sees it. */
final class EventView implements EventAccess {
  private final EventPool events;
  private int event;

  EventView(EventPool events) {
    this.events = events;
  }

  EventView of(int event) {
    this.event = event;
    return this;
  }

  @Override
  public boolean is(EventType type) {
    return type() == ((EventHandles.Type) type).number();
  }

  @Override
  public int type() {
    return events.type(event);
  }

  @Override
  public long word(int field) {
    return events.field(event, field);
  }

  @Override
  public int sender() {
    return events.sender(event);
  }

  @Override
  public long get(LongField field) {
    return word(((EventHandles.Word) field).field());
  }

  @Override
  public double get(DoubleField field) {
    return Double.longBitsToDouble(word(((EventHandles.Word) field).field()));
  }

  @Override
  public <R extends Record> R get(RecordField<R> field) {
    EventHandles.Reference<R> reference = (EventHandles.Reference<R>) field;
    Record value = events.record(event, reference.field());
    if (value == null) {
      throw new ContractViolation("the event carries no '" + reference.name() + "'");
    }
    return reference.codec().type().cast(value);
  }
}
