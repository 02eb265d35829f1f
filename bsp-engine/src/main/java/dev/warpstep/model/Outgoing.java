package dev.warpstep.model;

/** An event being sent. It can be filled in until the end of the handler. */
public interface Outgoing {
  /** Sets a field, which is otherwise 0. */
  Outgoing with(LongField field, long value);

  /** Sets a field, which is otherwise 0. */
  Outgoing with(DoubleField field, double value);

  /** Sets a field, which is otherwise absent. */
  <R extends Record> Outgoing with(RecordField<R> field, R value);

  /**
   * Sets the rank among events of equal time and depth, from -32,768 to 32,767. Lower comes first,
   * and the default is 0.
   */
  Outgoing priority(int priority);

  /**
   * Makes an event that an LP sends to itself cancellable.
   *
   * @return the id, never 0, to keep in the LP's state for {@link Lp#cancel}
   */
  long asTimer();
}
