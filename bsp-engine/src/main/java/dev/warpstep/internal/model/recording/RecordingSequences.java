package dev.warpstep.internal.model.recording;

import dev.warpstep.internal.model.access.SequenceAccess;
import dev.warpstep.internal.model.record.RecordCodec;
import dev.warpstep.internal.model.state.StateLayout;
import dev.warpstep.internal.model.state.Variable;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Takes note of each change to an LP's arrays and queues. */
record RecordingSequences(
    SequenceAccess access,
    IntFunction<StateLayout.Sequence> declared,
    List<Action> actions,
    SeenRecords records)
    implements SequenceAccess {
  @Override
  public int size(int sequence) {
    return access.size(sequence);
  }

  @Override
  public long get(int sequence, int index) {
    return access.get(sequence, index);
  }

  @Override
  public void set(int sequence, int index, long bits) {
    access.set(sequence, index, note(sequence, "[" + index + "]", bits));
  }

  @Override
  public void addFirst(int sequence, long bits) {
    access.addFirst(sequence, note(sequence, ".addFirst", bits));
  }

  @Override
  public void addLast(int sequence, long bits) {
    access.addLast(sequence, note(sequence, ".addLast", bits));
  }

  @Override
  public long removeFirst(int sequence) {
    return note(sequence, ".removeFirst", access.removeFirst(sequence));
  }

  @Override
  public long removeLast(int sequence) {
    return note(sequence, ".removeLast", access.removeLast(sequence));
  }

  @Override
  public @Nullable Record record(int sequence, int slot) {
    Record value = access.record(sequence, slot);
    if (value != null) {
      records.add(declared.apply(sequence).variable().name(), codecOf(sequence), value);
    }
    return value;
  }

  @Override
  public void setRecord(int sequence, int slot, @Nullable Record value) {
    access.setRecord(sequence, slot, value);
    if (value != null) {
      String name = declared.apply(sequence).variable().name();
      records.add(name, codecOf(sequence), value);
      actions.add(new Action(Action.Kind.WRITE, name, Action.text(codecOf(sequence), value)));
    }
  }

  private RecordCodec<?> codecOf(int sequence) {
    return Objects.requireNonNull(declared.apply(sequence).table());
  }

  private long note(int sequence, String operation, long bits) {
    Variable variable = declared.apply(sequence).variable();
    actions.add(new Action(Action.Kind.WRITE, variable.name() + operation, variable.valueOf(bits)));
    return bits;
  }
}
