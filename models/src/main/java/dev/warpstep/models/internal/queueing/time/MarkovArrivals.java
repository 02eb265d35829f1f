package dev.warpstep.models.internal.queueing.time;

import dev.warpstep.models.internal.queueing.check.Checks;
import dev.warpstep.models.internal.queueing.check.SpecException;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/**
 * The gaps of a Markovian arrival process (MAP), which begins in its first phase.
 *
 * @param silent the rates of the changes of phase that end no gap, D0
 * @param ending the rates of those that do, D1
 */
public record MarkovArrivals(List<List<Double>> silent, List<List<Double>> ending)
    implements Distribution {
  public MarkovArrivals {
    silent = RateMatrices.checked(silent, silent.size(), true);
    ending = RateMatrices.checked(ending, silent.size(), false);
    for (int phase = 0; phase < silent.size(); phase++) {
      double sum = RateMatrices.sum(silent.get(phase)) + RateMatrices.sum(ending.get(phase));
      Checks.require(
          Math.abs(sum) <= -RateMatrices.ROW_TOLERANCE * silent.get(phase).get(phase),
          "the sum of a row of both matrices",
          "0",
          sum);
    }
    Checks.positive("the long-run rate", rateOf(silent, ending));
  }

  /**
   * Returns a Poisson process whose rate switches between two, at the given rates of leaving each.
   */
  public static MarkovArrivals modulatedPoisson(List<Double> rates, List<Double> switches) {
    if (rates.size() != 2 || switches.size() != 2) {
      throw new SpecException("an MMPP2 needs two rates and two rates of switching");
    }
    return new MarkovArrivals(
        List.of(
            List.of(-rates.get(0) - switches.get(0), switches.get(0)),
            List.of(switches.get(1), -rates.get(1) - switches.get(1))),
        List.of(List.of(rates.get(0), 0.0), List.of(0.0, rates.get(1))));
  }

  @Override
  public double mean() {
    return 1 / rateOf(silent, ending);
  }

  /** Returns the longest mean time for which it stays in a phase that it can leave, or 0. */
  public double longestPhase() {
    return IntStream.range(0, silent.size())
        .mapToDouble(
            from ->
                IntStream.range(0, silent.size())
                    .filter(to -> to != from)
                    .mapToDouble(to -> silent.get(from).get(to) + ending.get(from).get(to))
                    .sum())
        .filter(leaving -> leaving > 0)
        .map(leaving -> 1 / leaving)
        .max()
        .orElse(0);
  }

  /** One of the balance equations gives way to the shares' sum. */
  private static double rateOf(List<List<Double>> silent, List<List<Double>> ending) {
    RealMatrix balance =
        RateMatrices.of(silent)
            .add(RateMatrices.of(ending))
            .transpose()
            .scalarMultiply(1 / RateMatrices.of(silent).getNorm());
    balance.setRowVector(0, new ArrayRealVector(silent.size(), 1));
    RealVector first = new ArrayRealVector(silent.size());
    first.setEntry(0, 1);
    return RateMatrices.of(ending)
        .preMultiply(
            RateMatrices.solve(
                balance, first, "a MAP's phases fall into parts that never reach each other"))
        .getL1Norm();
  }
}
