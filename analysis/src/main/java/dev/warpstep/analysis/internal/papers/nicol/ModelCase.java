package dev.warpstep.analysis.internal.papers.nicol;

import dev.warpstep.Simulation;

/**
 * One self-initiating model.
 *
 * @param cycle the distribution of its cycles
 * @param lps N
 * @param fanout K
 * @param lookahead J
 */
record ModelCase(Cycle cycle, int lps, int fanout, int lookahead) {
  /** Sets the model's parameters, and an end after so many mean cycles. */
  Simulation applyTo(Simulation model, int cycles) {
    return cycle
        .applyTo(model)
        .parameter("lps", lps)
        .parameter("fanout", fanout)
        .parameter("lookaheadCycles", lookahead)
        .end(cycles * cycle.mean());
  }

  double upperBound() {
    return Math.min(1, cycle.upperBound(fanout, lookahead));
  }

  /** The paper promises nothing of windows without lookahead. */
  double windowBound() {
    return lookahead == 0 ? 0 : cycle.windowBound(lps, lookahead);
  }
}
