package dev.warpstep.naive;

import dev.warpstep.model.DoubleQueue;
import dev.warpstep.model.DoubleState;
import dev.warpstep.model.LongQueue;
import dev.warpstep.model.LongState;
import dev.warpstep.model.Lp;
import dev.warpstep.model.RecordState;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedList;
import java.util.Map;
import java.util.function.IntUnaryOperator;

/** State variables as maps from an LP's id to boxed values. */
final class NaiveState {
  private NaiveState() {}

  static final class LongValue implements LongState {
    private final Map<Integer, Long> values = new HashMap<>();

    @Override
    public long get(Lp lp) {
      return values.getOrDefault(lp.id(), 0L);
    }

    @Override
    public void set(Lp lp, long value) {
      values.put(lp.id(), value);
    }
  }

  static final class DoubleValue implements DoubleState {
    private final Map<Integer, Double> values = new HashMap<>();

    @Override
    public double get(Lp lp) {
      return values.getOrDefault(lp.id(), 0.0);
    }

    @Override
    public void set(Lp lp, double value) {
      values.put(lp.id(), value);
    }
  }

  record RecordValue<R extends Record>(R initial, Map<Integer, R> values)
      implements RecordState<R> {
    @Override
    public R get(Lp lp) {
      return values.getOrDefault(lp.id(), initial);
    }

    @Override
    public void set(Lp lp, R value) {
      values.put(lp.id(), value);
    }
  }

  /** Serves as an array too: a queue that starts with some zeros. */
  static class Lists<T> {
    private final Map<Integer, LinkedList<T>> lists = new HashMap<>();
    private final IntUnaryOperator length;
    private final T zero;

    Lists(IntUnaryOperator length, T zero) {
      this.length = length;
      this.zero = zero;
    }

    LinkedList<T> of(Lp lp) {
      return lists.computeIfAbsent(
          lp.id(), id -> new LinkedList<>(Collections.nCopies(length.applyAsInt(id), zero)));
    }

    public int size(Lp lp) {
      return of(lp).size();
    }
  }

  static final class Longs extends Lists<Long> implements LongQueue {
    @Override
    public long removeAt(Lp lp, int index) {
      return of(lp).remove(index);
    }

    Longs(IntUnaryOperator length) {
      super(length, 0L);
    }

    @Override
    public long get(Lp lp, int index) {
      return of(lp).get(index);
    }

    @Override
    public void set(Lp lp, int index, long value) {
      of(lp).set(index, value);
    }

    @Override
    public void addFirst(Lp lp, long value) {
      of(lp).addFirst(value);
    }

    @Override
    public void addLast(Lp lp, long value) {
      of(lp).addLast(value);
    }

    @Override
    public long removeFirst(Lp lp) {
      return of(lp).removeFirst();
    }

    @Override
    public long removeLast(Lp lp) {
      return of(lp).removeLast();
    }
  }

  static final class Doubles extends Lists<Double> implements DoubleQueue {
    @Override
    public double removeAt(Lp lp, int index) {
      return of(lp).remove(index);
    }

    Doubles(IntUnaryOperator length) {
      super(length, 0.0);
    }

    @Override
    public double get(Lp lp, int index) {
      return of(lp).get(index);
    }

    @Override
    public void set(Lp lp, int index, double value) {
      of(lp).set(index, value);
    }

    @Override
    public void addFirst(Lp lp, double value) {
      of(lp).addFirst(value);
    }

    @Override
    public void addLast(Lp lp, double value) {
      of(lp).addLast(value);
    }

    @Override
    public double removeFirst(Lp lp) {
      return of(lp).removeFirst();
    }

    @Override
    public double removeLast(Lp lp) {
      return of(lp).removeLast();
    }
  }
}
