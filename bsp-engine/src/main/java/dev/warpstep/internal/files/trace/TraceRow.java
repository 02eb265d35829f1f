package dev.warpstep.internal.files.trace;

import dev.warpstep.internal.kernel.superstep.SuperstepCounts;
import dev.warpstep.internal.kernel.superstep.SuperstepKind;

/**
 * What one peer did in the supersteps of one kind within a fold. The counts are sums of those in
 * {@link SuperstepCounts}.
 *
 * @param firstSuperstep the fold's first superstep, counted from 0 over both kinds
 * @param supersteps how many of the fold's supersteps were of this kind
 * @param time the event horizon or GVT after the last of them
 */
public record TraceRow(
    int peer,
    long firstSuperstep,
    long supersteps,
    SuperstepKind kind,
    double time,
    long processed,
    long committed,
    long rolledBack,
    long messages,
    long antiMessages,
    long bytes,
    long computeNanos,
    long waitNanos) {}
