package dev.warpstep.analysis.internal.papers.nicol;

import dev.warpstep.Simulation;
import dev.warpstep.internal.base.text.Numbers;
import org.apache.commons.math3.distribution.BinomialDistribution;

/** A cycle of whole units of time, each of which is its last with the chance p = 1 ÷ mean. */
record Geometric(double mean) implements Cycle {
  @Override
  public String name() {
    return "geometric with mean " + Numbers.exact(mean);
  }

  /** A residual is a cycle, and J + 1 cycles outlast a time in which at most J have ended. */
  @Override
  public double leastAdvance(int fanout, int lookahead) {
    double sum = 0;
    double allExceed = 1;
    for (int time = 1; allExceed > 1e-15; time++) {
      sum += allExceed;
      double oneExceeds =
          new BinomialDistribution(null, time, 1 / mean).cumulativeProbability(lookahead);
      allExceed = StrictMath.pow(oneExceeds, fanout);
    }
    return sum;
  }

  /** The paper's p: a window is at least J units wide. */
  @Override
  public double windowBound(int lps, int lookahead) {
    return 1 / mean;
  }

  @Override
  public Simulation applyTo(Simulation model) {
    return model.parameter("geometric", true).parameter("mean", mean);
  }
}
