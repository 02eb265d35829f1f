package dev.warpstep.internal.model.declaration;

import dev.warpstep.model.DoubleQueue;
import dev.warpstep.model.DoubleState;
import dev.warpstep.model.LongQueue;
import dev.warpstep.model.LongState;
import dev.warpstep.model.Lp;
import dev.warpstep.model.RecordState;

/** The handles by which a model reads and writes the running LP's state. */
final class StateHandles {
  private StateHandles() {}

  record LongScalar(int variable) implements LongState {
    @Override
    public long get(Lp lp) {
      return ((LpAccess) lp).scalar(variable);
    }

    @Override
    public void set(Lp lp, long value) {
      ((LpAccess) lp).setScalar(variable, value);
    }
  }

  record DoubleScalar(int variable) implements DoubleState {
    @Override
    public double get(Lp lp) {
      return Double.longBitsToDouble(((LpAccess) lp).scalar(variable));
    }

    @Override
    public void set(Lp lp, double value) {
      ((LpAccess) lp).setScalar(variable, Double.doubleToLongBits(value));
    }
  }

  record RecordValue<R extends Record>(String name, int variable, Class<R> type)
      implements RecordState<R> {
    @Override
    public R get(Lp lp) {
      return type.cast(((LpAccess) lp).record(variable));
    }

    @Override
    public void set(Lp lp, R value) {
      ((LpAccess) lp).setRecord(variable, ContractViolation.notNull(value, name));
    }
  }

  /** Serves arrays too, which the model sees through the narrower interface. */
  record Longs(int sequence) implements LongQueue {
    @Override
    public int size(Lp lp) {
      return of(lp).size(sequence);
    }

    @Override
    public long get(Lp lp, int index) {
      return of(lp).get(sequence, index);
    }

    @Override
    public void set(Lp lp, int index, long value) {
      of(lp).set(sequence, index, value);
    }

    @Override
    public void addFirst(Lp lp, long value) {
      of(lp).addFirst(sequence, value);
    }

    @Override
    public void addLast(Lp lp, long value) {
      of(lp).addLast(sequence, value);
    }

    @Override
    public long removeFirst(Lp lp) {
      return of(lp).removeFirst(sequence);
    }

    @Override
    public long removeLast(Lp lp) {
      return of(lp).removeLast(sequence);
    }

    private static SequenceAccess of(Lp lp) {
      return ((LpAccess) lp).sequences();
    }
  }

  record Doubles(Longs bits) implements DoubleQueue {
    @Override
    public int size(Lp lp) {
      return bits.size(lp);
    }

    @Override
    public double get(Lp lp, int index) {
      return Double.longBitsToDouble(bits.get(lp, index));
    }

    @Override
    public void set(Lp lp, int index, double value) {
      bits.set(lp, index, Double.doubleToLongBits(value));
    }

    @Override
    public void addFirst(Lp lp, double value) {
      bits.addFirst(lp, Double.doubleToLongBits(value));
    }

    @Override
    public void addLast(Lp lp, double value) {
      bits.addLast(lp, Double.doubleToLongBits(value));
    }

    @Override
    public double removeFirst(Lp lp) {
      return Double.longBitsToDouble(bits.removeFirst(lp));
    }

    @Override
    public double removeLast(Lp lp) {
      return Double.longBitsToDouble(bits.removeLast(lp));
    }
  }
}
