package dev.warpstep.internal.model.recording;

import dev.warpstep.internal.model.declaration.SequenceAccess;
import dev.warpstep.internal.model.declaration.StateLayout;
import dev.warpstep.internal.model.declaration.Variable;
import java.util.List;

/** Takes note of each change to an LP's arrays and queues. */
record RecordingSequences(
    SequenceAccess access, List<StateLayout.Sequence> declared, List<Action> actions)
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

  private long note(int sequence, String operation, long bits) {
    Variable variable = declared.get(sequence).variable();
    actions.add(new Action(Action.Kind.WRITE, variable.name() + operation, variable.valueOf(bits)));
    return bits;
  }
}
