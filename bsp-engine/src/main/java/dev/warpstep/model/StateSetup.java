package dev.warpstep.model;

import java.util.function.IntUnaryOperator;

/**
 * Declares state, for every LP through {@link Setup} or for those of one {@link LpKind}. Each LP
 * has its own copy of a variable, which starts as zero or empty and is rolled back, stored and
 * moved by the engine.
 */
public interface StateSetup {
  /** Declares a {@code long} state variable. */
  LongState longState(String name);

  /** Declares a {@code double} state variable. */
  DoubleState doubleState(String name);

  /** Declares a state variable that holds a record such as {@link Setup#recordField} allows. */
  <R extends Record> RecordState<R> recordState(String name, Class<R> type, R initial);

  /**
   * Declares an array of {@code long}, whose length may differ by an LP's id or, in a kind, by its
   * index.
   */
  LongArray longArray(String name, IntUnaryOperator lengthOfLp);

  /**
   * Declares an array of {@code double}, whose length may differ by an LP's id or, in a kind, by
   * its index.
   */
  DoubleArray doubleArray(String name, IntUnaryOperator lengthOfLp);

  /** Declares a queue of {@code long} that grows as needed. */
  LongQueue longQueue(String name);

  /** Declares a queue of {@code double} that grows as needed. */
  DoubleQueue doubleQueue(String name);

  /** Declares a {@code boolean} state variable. */
  BooleanState booleanState(String name);

  /** Declares a state variable that holds a constant of an enum. */
  <E extends Enum<E>> EnumState<E> enumState(String name, E initial);

  /** Declares a queue of records, which is also a list that grows. */
  <R extends Record> RecordQueue<R> recordQueue(String name, Class<R> type);

  /** Declares a set of {@code long}. */
  LongSet longSet(String name);

  /** Declares a map from {@code long} to {@code long}. */
  LongMap longMap(String name);

  /** Declares a map from {@code long} to {@code double}. */
  DoubleMap doubleMap(String name);

  /** Declares a map from {@code long} to records. */
  <R extends Record> RecordMap<R> recordMap(String name, Class<R> type);

  /** Declares a priority queue of {@code long}. */
  LongPriorityQueue longPriorityQueue(String name);

  /** Declares a priority queue of records. */
  <R extends Record> RecordPriorityQueue<R> recordPriorityQueue(String name, Class<R> type);
}
