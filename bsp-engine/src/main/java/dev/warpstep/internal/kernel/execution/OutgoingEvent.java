package dev.warpstep.internal.kernel.execution;

import dev.warpstep.internal.kernel.event.EventPool;
import dev.warpstep.internal.model.access.ContractViolation;
import dev.warpstep.internal.model.access.EventHandles;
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

  /** Says why an event cannot be sent. */
  static ContractViolation refusal(int destination, int lps, boolean finishing) {
    if (finishing) {
      return new ContractViolation("it sent an event from its finish handler");
    }
    if (destination < 0 || destination >= lps) {
      return new ContractViolation(
          "it sent an event to the unknown LP " + destination + "; the last is " + (lps - 1));
    }
    return new ContractViolation(
        "it is in an endless zero-delay loop, "
            + EventPool.MAX_DEPTH
            + " events deep and going on to LP "
            + destination);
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
