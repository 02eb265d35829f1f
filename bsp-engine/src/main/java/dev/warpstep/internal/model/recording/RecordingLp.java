package dev.warpstep.internal.model.recording;

import dev.warpstep.internal.model.access.EventAccess;
import dev.warpstep.internal.model.access.EventHandles;
import dev.warpstep.internal.model.access.LpAccess;
import dev.warpstep.internal.model.access.SequenceAccess;
import dev.warpstep.internal.model.declaration.Definition;
import dev.warpstep.internal.model.declaration.EventLayout;
import dev.warpstep.internal.model.declaration.OutputSpec;
import dev.warpstep.internal.model.random.SplitMixStream;
import dev.warpstep.internal.model.recording.Action.Kind;
import dev.warpstep.internal.model.state.StateLayout;
import dev.warpstep.internal.model.state.Variable;
import dev.warpstep.model.EventType;
import dev.warpstep.model.Outgoing;
import dev.warpstep.model.RandomStream;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Passes all that one call of a handler does on to the running LP, and takes note of it. */
final class RecordingLp implements LpAccess {
  private final LpAccess lp;
  private final Definition definition;
  private final List<Action> actions = new ArrayList<>();
  private final List<RecordingOutgoing> sent = new ArrayList<>();
  private final SeenRecords records = new SeenRecords();

  RecordingLp(LpAccess lp, Definition definition) {
    this.lp = lp;
    this.definition = definition;
  }

  /** Takes note of the event's records, and returns its fields as text. */
  String receive(EventAccess event) {
    StringJoiner fields = new StringJoiner(" ");
    for (int field = 0; field < definition.fields().size(); field++) {
      Variable variable = definition.fields().get(field);
      if (event.word(field) != 0 && variable.type() != Variable.Type.RECORD) {
        fields.add(variable.name() + "=" + Action.text(variable.valueOf(event.word(field))));
      }
    }
    for (EventLayout.RecordWord word : definition.events().records()) {
      if (event.word(word.field()) != 0) {
        String name = definition.fields().get(word.field()).name();
        Record value = event.get(new EventHandles.Reference<>(name, word.field(), word.codec()));
        records.add(name, word.codec(), value);
        fields.add(name + "=" + Action.text(word.codec(), value));
      }
    }
    return fields.toString();
  }

  Transcript transcript(Call call, @Nullable Throwable failure) {
    sent.forEach(event -> note(Kind.SEND, "", event.describe()));
    note(Kind.DRAW, "", ((SplitMixStream) lp.random()).state());
    if (failure != null) {
      note(Kind.THROW, "", failure.getClass().getName());
    }
    return new Transcript(call, List.copyOf(actions), records.firstChanged(), failure);
  }

  @Override
  public int id() {
    return lp.id();
  }

  @Override
  public double now() {
    return lp.now();
  }

  @Override
  public RandomStream random() {
    return lp.random();
  }

  @Override
  public long history() {
    return lp.history();
  }

  @Override
  public Outgoing send(int destination, double delay, EventType type) {
    return noteSent(lp.send(destination, delay, type), destination, now() + delay, type);
  }

  @Override
  public Outgoing sendAt(int destination, double time, EventType type) {
    return noteSent(lp.sendAt(destination, time, type), destination, time, type);
  }

  private Outgoing noteSent(Outgoing event, int destination, double time, EventType type) {
    RecordingOutgoing recording = new RecordingOutgoing(event, destination, time, type, records);
    sent.add(recording);
    return recording;
  }

  @Override
  public boolean cancel(long timer) {
    boolean cancelled = lp.cancel(timer);
    if (cancelled) {
      note(Kind.CANCEL, "", timer);
    }
    return cancelled;
  }

  @Override
  public long scalar(int variable) {
    return lp.scalar(variable);
  }

  @Override
  public void setScalar(int variable, long bits) {
    lp.setScalar(variable, bits);
    Variable scalar = definition.state().scalar(id(), variable);
    note(Kind.WRITE, scalar.name(), scalar.valueOf(bits));
  }

  @Override
  public Record record(int variable) {
    StateLayout.RecordVariable declared = definition.state().records().get(variable);
    Record value = lp.record(variable);
    records.add(declared.name(), declared.codec(), value);
    return value;
  }

  @Override
  public void setRecord(int variable, Record value) {
    lp.setRecord(variable, value);
    StateLayout.RecordVariable declared = definition.state().records().get(variable);
    records.add(declared.name(), declared.codec(), value);
    note(Kind.WRITE, declared.name(), Action.text(declared.codec(), value));
  }

  @Override
  public SequenceAccess sequences() {
    return new RecordingSequences(
        lp.sequences(), number -> definition.state().sequence(id(), number), actions, records);
  }

  @Override
  public void observe(int statistic, double value) {
    lp.observe(statistic, value);
    note(Kind.OBSERVE, definition.statistics().get(statistic).name(), value);
  }

  @Override
  public void unfinished(int statistic, int count, double total, Supplier<String> description) {
    lp.unfinished(statistic, count, total, description);
  }

  @Override
  public void promise(double time, double delay) {
    lp.promise(time, delay);
    note(Kind.PROMISE, "", Math.max(time, delay));
  }

  @Override
  public void stop() {
    lp.stop();
    note(Kind.STOP, "", now());
  }

  @Override
  public void output(int output, Record row) {
    lp.output(output, row);
    OutputSpec declared = definition.outputs().get(output);
    records.add(declared.name(), declared.codec(), row);
    note(Kind.OUTPUT, declared.name(), Action.text(declared.codec(), row));
  }

  private void note(Kind kind, String subject, Object value) {
    actions.add(new Action(kind, subject, value));
  }
}
