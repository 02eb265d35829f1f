package dev.warpstep.model;

/** An immutable record that events can carry, from {@link Setup#recordField}. */
public interface RecordField<R extends Record> {}
