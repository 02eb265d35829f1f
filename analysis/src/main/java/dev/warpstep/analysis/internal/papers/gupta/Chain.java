package dev.warpstep.analysis.internal.papers.gupta;

import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealVector;

/**
 * The transitions of one processor's chain, whose state is its number of processed, uncommitted
 * events. A step up is by one state. Arrays are indexed by state.
 *
 * @param forward F: the chance of a step up
 * @param rollback R: the chance of a rollback
 * @param advance G: the chance that GVT advances, which is the same in all states above 0
 * @param undoes the chance that a rollback from one state goes down to another or below, from (8)
 * @param commits at [i], the chance that an advance goes down i states or more, from (9) and (10)
 */
record Chain(
    RealVector forward, RealVector rollback, double advance, Reach undoes, RealVector commits) {
  /** A chance for a pair of states. */
  interface Reach {
    double of(int from, int to);
  }

  /** Solves (13) to (16): the flow up from each state equals the flow down to it or past it. */
  RealVector stationary() {
    int states = forward.getDimension();
    RealVector shares = new ArrayRealVector(states);
    shares.setEntry(states - 1, 1);
    for (int state = states - 2; state >= 0; state--) {
      shares.setEntry(state, flowDownTo(state, shares) / forward.getEntry(state));
      shares.mapDivideToSelf(shares.getL1Norm());
    }
    return shares;
  }

  private double flowDownTo(int state, RealVector shares) {
    double flow = 0;
    for (int from = state + 1; from < shares.getDimension(); from++) {
      int drop = from - state;
      double rate =
          rollback.getEntry(from) * undoes.of(from, state) + advance * commits.getEntry(drop);
      flow += shares.getEntry(from) * rate;
    }
    return flow;
  }
}
