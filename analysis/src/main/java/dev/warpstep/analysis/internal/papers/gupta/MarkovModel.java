package dev.warpstep.analysis.internal.papers.gupta;

import dev.warpstep.SimulationException;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/**
 * The paper's model, solved by the two nested iterations of its Figure 4. Numbers name its
 * equations.
 */
final class MarkovModel {
  private static final double TOLERANCE = 1e-6;
  private static final double TRUNCATION_TOLERANCE = 1e-3;
  private static final double STEP = 0.1;
  private static final int FEWEST_STATES = 16;
  private static final int MOST_STATES = 1024;
  private static final int MOST_ITERATIONS = 100_000;

  /** Where the lengths of rollbacks come from. */
  enum Lengths {
    /** The geometric law of (8) and (17). */
    AS_PRINTED,
    /** Ours: a straggler is in the past of state j with the model's own chance Q(j). */
    REPAIRED
  }

  private final Load load;
  private final Lengths lengths;
  private final int processors;
  private final int states;
  private final RealMatrix ahead;

  /** P: the share of time in each state. */
  private RealVector shares;

  /** Q: for each state, the chance that the next message is in the past. */
  private RealVector stragglers;

  /** p: the chance that a rollback stops at a state. */
  private double stop;

  private double commitEfficiency;

  MarkovModel(Load load, Lengths lengths, int states, double firstStop) {
    this.lengths = lengths;
    this.load = load;
    this.states = states;
    processors = load.processors();
    ahead = MatrixUtils.createRealMatrix(ErlangComparisons.betweenEvents(states));
    shares =
        lengths == Lengths.REPAIRED
            ? byState(state -> Math.pow(0.5, state + 1))
            : new ArrayRealVector(states, 1.0 / states);
    stragglers = new ArrayRealVector(states);
    stop = firstStop;
  }

  /**
   * Solves the model on twice as many states each time, until more make no difference. It starts
   * from p = 1, the only solution of (17) as printed, which other starts approach slowly.
   */
  static Performance solve(Load load, Lengths lengths) {
    double previous = Double.NaN;
    for (int states = FEWEST_STATES; states <= MOST_STATES; states *= 2) {
      Performance solution = new MarkovModel(load, lengths, states, 1).solve();
      if (Math.abs(solution.commitEfficiency() - previous) < TRUNCATION_TOLERANCE) {
        return solution;
      }
      previous = solution.commitEfficiency();
    }
    throw diverged(load);
  }

  /** The outer loop: (20) to (23). */
  Performance solve() {
    double density = load.density();
    for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      Chain chain =
          settle(MatrixUtils.createRealMatrix(ErlangComparisons.withIncrement(states, density)));
      double rollbackProbability = shares.dotProduct(chain.rollback());
      double previous = commitEfficiency;
      commitEfficiency = 1 - rollbackProbability / stop;
      if (Math.abs(commitEfficiency - previous) < TOLERANCE) {
        double speedup = processors * commitEfficiency * (1 - load.idleShare());
        return new Performance(
            commitEfficiency, speedup, rollbackProbability, 1 / stop, load.idleShare());
      }
      double processed = shares.dotProduct(byState(state -> state + 1));
      density = load.density() * (1 - 1 / (2 * stop * processed));
    }
    throw diverged(load);
  }

  /** The inner loop. It moves P a small step at a time, since whole steps swing for ever. */
  private Chain settle(RealMatrix inThePast) {
    for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      stragglers = stragglers(inThePast);
      Chain chain = chain();
      RealVector next = chain.stationary();
      double change = next.getLInfDistance(shares);
      shares = shares.combine(1 - STEP, STEP, next);
      double previous = stop;
      stop = 1 / rollbackLength();
      if (Math.max(change, Math.abs(stop - previous)) < TOLERANCE) {
        return chain;
      }
    }
    throw diverged(load);
  }

  /** (1), with the three sums of E(k) in closed form. */
  private RealVector stragglers(RealMatrix inThePast) {
    RealVector positive = inThePast.preMultiply(shares);
    RealVector negative = inThePast.preMultiply(antiMessages());
    double idle = load.idleShare();
    double othersBusy = (processors - 1) * (1 - idle);
    double waste = 1 - commitEfficiency;
    return byState(
        state -> {
          double late = positive.getEntry(state);
          double lateAnti = negative.getEntry(state);
          double harmless = (1 - late / processors) * Math.pow(1 - lateAnti / processors, waste);
          double whileBusy = 1 - 1 / (1 + othersBusy * (1 - harmless));
          double whileIdle = (late + waste * lateAnti) / (1 + waste);
          return (1 - idle) * whileBusy + idle * whileIdle;
        });
  }

  /** K: the chance of an anti-message for the event at each place above GVT. */
  private RealVector antiMessages() {
    RealVector chances = shares.ebeMultiply(stragglers);
    for (int state = states - 2; state >= 0; state--) {
      chances.addToEntry(state, (1 - stop) * chances.getEntry(state + 1));
    }
    return chances;
  }

  /** (2) to (12). */
  private Chain chain() {
    double atZero = stragglers.getEntry(0);
    RealVector rollback = stragglers.mapDivide(2 - atZero);
    RealVector forward = byState(state -> (1 - stragglers.getEntry(state)) / (2 - atZero));
    rollback.setEntry(0, meanInStateZero(i -> atZero * (i + 1) / (2 * i - (i - 1) * atZero)));
    forward.setEntry(0, meanInStateZero(i -> (i - 1) * (1 - atZero) / (2 * i - (i - 1) * atZero)));
    RealVector beyond = ahead.operate(shares);
    return new Chain(
        forward,
        rollback,
        (1 - atZero) / (2 - atZero),
        lengths == Lengths.REPAIRED
            ? (from, to) -> stragglers.getEntry(to) / stragglers.getEntry(from)
            : geometric(),
        byState(drop -> Math.pow(0.5, drop) * Math.pow(beyond.getEntry(drop), processors - 2)));
  }

  private Chain.Reach geometric() {
    RealVector byDrop = byState(drop -> Math.pow(1 - stop, drop));
    return (from, to) -> byDrop.getEntry(from - to);
  }

  /** Averages over Z: the number of processors in state 0, given that there is one. */
  private double meanInStateZero(IntToDoubleFunction ofCount) {
    BinomialDistribution inZero = new BinomialDistribution(null, processors, shares.getEntry(0));
    double sum = 0;
    double weights = 0;
    for (int count = 1; count <= processors; count++) {
      double weight = inZero.probability(count);
      sum += weight * ofCount.applyAsDouble(count);
      weights += weight;
    }
    return sum / weights;
  }

  /**
   * (17): a rollback from state k undoes 1 + q + … + q^k events on average, or as repaired (Q(0) +
   * … + Q(k)) ÷ Q(k).
   */
  private double rollbackLength() {
    RealVector starts = shares.ebeMultiply(stragglers);
    if (lengths == Lengths.REPAIRED) {
      double[] sums = stragglers.toArray();
      Arrays.parallelPrefix(sums, Double::sum);
      return shares.dotProduct(new ArrayRealVector(sums, false)) / starts.getL1Norm();
    }
    return starts.dotProduct(byState(state -> (1 - Math.pow(1 - stop, state + 1)) / stop))
        / starts.getL1Norm();
  }

  private RealVector byState(IntToDoubleFunction value) {
    return new ArrayRealVector(IntStream.range(0, states).mapToDouble(value).toArray(), false);
  }

  private static SimulationException diverged(Load load) {
    return new SimulationException(
        "The Markov model does not converge for %s messages on %s processors."
            .formatted(load.population(), load.processors()));
  }
}
