package dev.warpstep.analysis.internal.papers.marin;

import dev.warpstep.Simulation;
import dev.warpstep.models.ClosedNetwork;
import dev.warpstep.models.Phold;

/** The models of the study. All delays and service times have mean 1. */
enum Workload {
  /** The paper's hold model, with exponential delays. */
  HOLD,
  /** The hold model with a part of each delay fixed. */
  SHIFTED_HOLD,
  /** The hold model with every delay 1. */
  UNIT_HOLD,
  /** Events that stay on their LPs, and one that travels. */
  CAUSAL_CHAIN,
  /** The queueing network of Figure 2. */
  CLOSED_NETWORK;

  /** The fixed part of a delay in {@link #SHIFTED_HOLD}. */
  static final double SHIFT = 0.1;

  Simulation simulation() {
    return switch (this) {
      case HOLD -> hold(0);
      case SHIFTED_HOLD -> hold(SHIFT);
      case UNIT_HOLD -> hold(1);
      case CAUSAL_CHAIN -> Simulation.of(CausalChain.class);
      case CLOSED_NETWORK -> Simulation.of(ClosedNetwork.class);
    };
  }

  private static Simulation hold(double lookahead) {
    return Simulation.of(Phold.class)
        .parameter("lookahead", lookahead)
        .parameter("mean", 1 - lookahead);
  }
}
