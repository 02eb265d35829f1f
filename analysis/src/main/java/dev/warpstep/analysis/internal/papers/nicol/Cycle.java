package dev.warpstep.analysis.internal.papers.nicol;

import dev.warpstep.Simulation;

/** The distribution of a cycle's length. */
sealed interface Cycle permits ShiftedExponential, Geometric {
  String name();

  double mean();

  /** Returns Λ(K, J): the expected least of K sums, each of a cycle's residual and J cycles. */
  double leastAdvance(int fanout, int lookahead);

  /**
   * Returns the utilisation that the paper promises of windows, given a cycle or more of lookahead.
   */
  double windowBound(int lps, int lookahead);

  /** Returns the self-initiating model with such cycles. */
  Simulation applyTo(Simulation model);

  /** Returns Proposition 2's bound on any protocol's utilisation, which may exceed 1. */
  default double upperBound(int fanout, int lookahead) {
    return leastAdvance(fanout, lookahead) / mean();
  }
}
