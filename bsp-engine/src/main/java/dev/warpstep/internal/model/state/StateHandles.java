package dev.warpstep.internal.model.state;

import dev.warpstep.internal.model.access.ContractViolation;
import dev.warpstep.internal.model.access.LpAccess;
import dev.warpstep.internal.model.access.SequenceAccess;
import dev.warpstep.model.BooleanState;
import dev.warpstep.model.DoubleQueue;
import dev.warpstep.model.DoubleState;
import dev.warpstep.model.EnumState;
import dev.warpstep.model.LongQueue;
import dev.warpstep.model.LongState;
import dev.warpstep.model.Lp;
import dev.warpstep.model.RecordState;
import java.util.List;

/** The handles by which a model reads and writes the running LP's variables, arrays and queues. */
final class StateHandles {
  private StateHandles() {}

  /** Each handle keeps its own number, so that common state needs no look at its place. */
  private static LpAccess owner(Lp lp, int number, Place place) {
    return number < 0 ? place.in(lp) : (LpAccess) lp;
  }

  record Flag(LongScalar bits) implements BooleanState {
    @Override
    public boolean get(Lp lp) {
      return bits.get(lp) != 0;
    }

    @Override
    public void set(Lp lp, boolean value) {
      bits.set(lp, value ? 1 : 0);
    }
  }

  /** The initial constant comes first among the constants, since all state starts as 0. */
  record Constant<E extends Enum<E>>(LongScalar index, List<E> constants) implements EnumState<E> {
    @Override
    public E get(Lp lp) {
      return constants.get((int) index.get(lp));
    }

    @Override
    @SuppressWarnings("EnumOrdinal") // A checkpoint needs the same class files anyway.
    public void set(Lp lp, E value) {
      int ordinal = ContractViolation.notNull(value, index.place().name()).ordinal();
      index.set(lp, Math.floorMod(ordinal - constants.get(0).ordinal(), constants.size()));
    }
  }

  record LongScalar(int variable, Place place) implements LongState {
    @Override
    public long get(Lp lp) {
      return owner(lp, variable, place).scalar(variable);
    }

    @Override
    public void set(Lp lp, long value) {
      owner(lp, variable, place).setScalar(variable, value);
    }
  }

  record DoubleScalar(int variable, Place place) implements DoubleState {
    @Override
    public double get(Lp lp) {
      return Double.longBitsToDouble(owner(lp, variable, place).scalar(variable));
    }

    @Override
    public void set(Lp lp, double value) {
      owner(lp, variable, place).setScalar(variable, Double.doubleToLongBits(value));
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
  record Longs(int sequence, Place place) implements LongQueue {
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

    @Override
    public long removeAt(Lp lp, int index) {
      long removed = get(lp, index);
      for (int next = index + 1; next < size(lp); next++) {
        set(lp, next - 1, get(lp, next));
      }
      removeLast(lp);
      return removed;
    }

    SequenceAccess of(Lp lp) {
      return owner(lp, sequence, place).sequences();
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

    @Override
    public double removeAt(Lp lp, int index) {
      return Double.longBitsToDouble(bits.removeAt(lp, index));
    }
  }
}
