package dev.warpstep.model;

/** A {@code double} that events can carry, from {@link Setup#doubleField}. */
public interface DoubleField {}
