package dev.warpstep.analysis.internal.papers.nicol;

import dev.warpstep.Simulation;
import dev.warpstep.internal.base.text.Numbers;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.integration.SimpsonIntegrator;
import org.apache.commons.math3.special.Gamma;

/** A cycle that lasts a constant δ plus an exponential time with mean 1. */
record ShiftedExponential(double constant) implements Cycle {
  @Override
  public String name() {
    return constant == 0 ? "exponential" : Numbers.exact(constant) + " + exponential";
  }

  @Override
  public double mean() {
    return constant + 1;
  }

  @Override
  public double leastAdvance(int fanout, int lookahead) {
    UnivariateFunction allExceed = time -> StrictMath.pow(survival(lookahead, time), fanout);
    double negligibleFrom = constant + 40 + 4 * lookahead;
    return lookahead * constant
        + integral(allExceed, 0, constant)
        + integral(allExceed, constant, negligibleFrom);
  }

  /** Proposition 6. */
  @Override
  public double windowBound(int lps, int lookahead) {
    return upperBound(lps, lookahead) / lookahead;
  }

  @Override
  public Simulation applyTo(Simulation model) {
    return model.parameter("constant", constant);
  }

  /** Inequality (3), an upper bound on Λ(K, 1), with 2K under the root as it is printed. */
  double printedAdvanceAtMost(int fanout) {
    return advanceAtMost(fanout, 2 * fanout);
  }

  /** Inequality (3) with K under the root, which is what inequality (7) gives. */
  double advanceAtMost(int fanout) {
    return advanceAtMost(fanout, fanout);
  }

  private double advanceAtMost(int fanout, int underRoot) {
    double tail = 2 * mean() * StrictMath.exp(-fanout * constant / (4 * mean())) / fanout;
    return constant + Math.sqrt(Math.PI * mean() / underRoot) + tail;
  }

  /** Inequality (4), a lower bound on Λ(N, 1). */
  double advanceAtLeast(int lps) {
    return constant + Math.sqrt(Math.PI / (2 * lps));
  }

  /**
   * Returns the chance that a residual and some exponential times together exceed a time. The
   * residual is uniform below δ with the chance δ ÷ mean, and otherwise δ plus an exponential time.
   */
  private double survival(int exponentials, double time) {
    double uniform = erlangExcess(exponentials, time - constant) - erlangExcess(exponentials, time);
    return (uniform + erlangSurvival(exponentials + 1, time - constant)) / mean();
  }

  /** Returns the integral of the survival function from a time on. */
  private static double erlangExcess(int stages, double time) {
    return stages * erlangSurvival(stages + 1, time) - time * erlangSurvival(stages, time);
  }

  private static double erlangSurvival(int stages, double time) {
    if (time <= 0) {
      return 1;
    }
    return stages == 0 ? 0 : Gamma.regularizedGammaQ(stages, time);
  }

  private static double integral(UnivariateFunction function, double from, double to) {
    return from == to
        ? 0
        : new SimpsonIntegrator(1e-8, 1e-12, 6, 24)
            .integrate(Integer.MAX_VALUE, function, from, to);
  }
}
