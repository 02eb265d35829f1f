package dev.warpstep.internal.kernel.execution;

import dev.warpstep.internal.kernel.event.EventPool;
import dev.warpstep.internal.model.declaration.ContractViolation;
import dev.warpstep.internal.model.declaration.EventHandles;
import dev.warpstep.model.DoubleField;
import dev.warpstep.model.LongField;
import dev.warpstep.model.Outgoing;
import dev.warpstep.model.RecordField;

/** An event being sent. It is posted only once the model can no longer change it. */
final class OutgoingEvent implements Outgoing {
  private final EventPool events;

  private final RunningLp sender;
  private int event = EventPool.NONE;

  OutgoingEvent(EventPool events, RunningLp sender) {
    this.events = events;

    this.sender = sender;
  }

  OutgoingEvent open(int next) {
    event = next;
    return this;
  }

  /** Returns the event, and refuses further changes. */
  int close() {
    int closed = event;
    event = EventPool.NONE;
    return closed;
  }

  @Override
  public Outgoing with(LongField field, long value) {
    events.setField(event(), ((EventHandles.Word) field).field(), value);
    return this;
  }

  @Override
  public Outgoing with(DoubleField field, double value) {
    events.setField(event(), ((EventHandles.Word) field).field(), Double.doubleToLongBits(value));
    return this;
  }

  @Override
  public <R extends Record> Outgoing with(RecordField<R> field, R value) {
    EventHandles.Reference<R> reference = (EventHandles.Reference<R>) field;
    long hash = reference.codec().hash(ContractViolation.notNull(value, reference.name()));
    events.setRecord(event(), reference.field(), value, hash);
    return this;
  }

  @Override
  public Outgoing priority(int priority) {
    if (priority != (short) priority) {
      throw new ContractViolation("the priority " + priority + " is not from -32768 to 32767");
    }
    events.setPriority(event(), (short) priority);
    return this;
  }

  @Override
  public long asTimer() {
    int target = events.target(event());
    if (target != sender.id()) {
      throw new ContractViolation("a timer must go to its own LP, not to LP " + target);
    }
    return sender.armTimer(event);
  }

  private int event() {
    if (event == EventPool.NONE) {
      throw new ContractViolation("an event was changed after its sender's handler had returned");
    }
    return event;
  }
}
