package dev.warpstep.model;

/** A kind of event, from {@link Setup#eventType}. */
public interface EventType {}
