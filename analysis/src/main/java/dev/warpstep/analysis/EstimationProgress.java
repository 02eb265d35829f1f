package dev.warpstep.analysis;

/**
 * How far an estimation has come.
 *
 * @param replications the replications, or other pieces of work, that have finished
 * @param share the part of all work that is done; with a precision it is a forecast, and can fall
 * @param seconds the wall time so far
 * @param secondsLeft the wall time that the rest would take at the same pace
 */
public record EstimationProgress(
    long replications, double share, double seconds, double secondsLeft) {}
