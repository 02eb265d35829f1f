package dev.warpstep.analysis.internal.supersteps.prediction;

/**
 * What an engine's own work costs on this machine.
 *
 * @param startSeconds the start handlers and the compiler's warm-up
 * @param eventSeconds one event on one peer, without barriers and transfers
 */
record WorkCost(double startSeconds, double eventSeconds) {}
