package dev.warpstep.analysis.internal.papers.gupta;

/**
 * The paper's measures of a Time Warp run.
 *
 * @param commitEfficiency committed ÷ processed events, the paper's η
 * @param speedup committed events in the mean time that one event takes
 * @param rollbackProbability rollbacks ÷ processed events, or equation (21)
 * @param rollbackLength the mean number of events that a rollback undoes
 * @param idleShare the share of time in which a processor has no event
 */
record Performance(
    double commitEfficiency,
    double speedup,
    double rollbackProbability,
    double rollbackLength,
    double idleShare) {}
