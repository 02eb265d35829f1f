package dev.warpstep.internal.kernel.execution;

/**
 * One call of a model's handler.
 *
 * @param events the LP's count of events, which tells the call from others at that time
 */
public record HandlerCall(int lp, double time, long events) {}
