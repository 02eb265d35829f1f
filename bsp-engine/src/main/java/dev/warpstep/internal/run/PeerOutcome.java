package dev.warpstep.internal.run;

import dev.warpstep.Result;

/**
 * One peer's share of the result.
 *
 * @param ending how its LPs ended
 * @param events its own event counts
 * @param supersteps the superstep counts, the same on every peer
 * @param load its term of the denominator of event efficiency
 * @param seconds the wall time of its simulation
 */
record PeerOutcome(
    Ending ending, Result.Events events, Result.Supersteps supersteps, long load, double seconds) {}
