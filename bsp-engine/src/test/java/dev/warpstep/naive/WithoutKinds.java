package dev.warpstep.naive;

import dev.warpstep.model.BooleanState;
import dev.warpstep.model.DoubleMap;
import dev.warpstep.model.EnumState;
import dev.warpstep.model.LongMap;
import dev.warpstep.model.LongPriorityQueue;
import dev.warpstep.model.LongSet;
import dev.warpstep.model.LpKind;
import dev.warpstep.model.RandomStream;
import dev.warpstep.model.RecordMap;
import dev.warpstep.model.RecordPriorityQueue;
import dev.warpstep.model.RecordQueue;
import dev.warpstep.model.Review;
import dev.warpstep.model.Setup;
import dev.warpstep.model.Stop;
import java.util.function.Consumer;

/** The part of the API that the naive simulator leaves to tests against java.util and theory. */
abstract class WithoutKinds implements Setup {
  @Override
  public LpKind kind(String name, int count) {
    throw new UnsupportedOperationException();
  }

  @Override
  public void simultaneousEvents(long most) {
    throw new UnsupportedOperationException();
  }

  @Override
  public void steadyState() {
    throw new UnsupportedOperationException();
  }

  @Override
  public void finiteHorizon() {
    throw new UnsupportedOperationException();
  }

  @Override
  public void onReview(Consumer<Review> check) {
    throw new UnsupportedOperationException();
  }

  @Override
  public void defaultWarmup(double time) {
    throw new UnsupportedOperationException();
  }

  @Override
  public Stop stop() {
    throw new UnsupportedOperationException();
  }

  @Override
  public RandomStream random(long seed) {
    throw new UnsupportedOperationException();
  }

  @Override
  public BooleanState booleanState(String name) {
    throw new UnsupportedOperationException();
  }

  @Override
  public <E extends Enum<E>> EnumState<E> enumState(String name, E initial) {
    throw new UnsupportedOperationException();
  }

  @Override
  public <R extends Record> RecordQueue<R> recordQueue(String name, Class<R> type) {
    throw new UnsupportedOperationException();
  }

  @Override
  public LongSet longSet(String name) {
    throw new UnsupportedOperationException();
  }

  @Override
  public LongMap longMap(String name) {
    throw new UnsupportedOperationException();
  }

  @Override
  public DoubleMap doubleMap(String name) {
    throw new UnsupportedOperationException();
  }

  @Override
  public <R extends Record> RecordMap<R> recordMap(String name, Class<R> type) {
    throw new UnsupportedOperationException();
  }

  @Override
  public LongPriorityQueue longPriorityQueue(String name) {
    throw new UnsupportedOperationException();
  }

  @Override
  public <R extends Record> RecordPriorityQueue<R> recordPriorityQueue(String name, Class<R> type) {
    throw new UnsupportedOperationException();
  }
}
