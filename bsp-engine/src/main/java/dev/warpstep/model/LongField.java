package dev.warpstep.model;

/** A {@code long} that events can carry, from {@link Setup#longField}. */
public interface LongField {}
