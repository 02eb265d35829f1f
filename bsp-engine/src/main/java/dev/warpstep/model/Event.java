package dev.warpstep.model;

/** The event that a handler is running for. It is valid only during that call. */
public interface Event {
  /** Returns whether the event was sent with this type. */
  boolean is(EventType type);

  /** Returns the id of the LP that sent it. */
  int sender();

  /** Returns the field's value, or 0 if the sender gave none. */
  long get(LongField field);

  /** Returns the field's value, or 0 if the sender gave none. */
  double get(DoubleField field);

  /** Returns the field's value. It is an error if the sender gave none. */
  <R extends Record> R get(RecordField<R> field);
}
