package dev.warpstep.internal.output;

/**
 * The rows that a run's peers wrote between two checkpoints. All rows of one segment are earlier
 * than those of the next, and only a segment that a checkpoint names outlives a crash.
 */
public record Segment(String name, int peers) {}
