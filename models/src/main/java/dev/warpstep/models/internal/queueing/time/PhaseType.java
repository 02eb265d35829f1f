package dev.warpstep.models.internal.queueing.time;

import com.google.common.primitives.Doubles;
import dev.warpstep.models.internal.queueing.check.Checks;
import java.util.List;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * The time until a Markov chain leaves its phases.
 *
 * @param start the probability of beginning in each phase
 * @param rates the rates between phases; what a row's sum lacks to 0 is the rate of leaving
 */
public record PhaseType(List<Double> start, List<List<Double>> rates) implements Distribution {
  public PhaseType {
    start = List.copyOf(start);
    Checks.sumToOne(start);
    rates = RateMatrices.checked(rates, start.size(), true);
    for (int phase = 0; phase < rates.size(); phase++) {
      double sum = RateMatrices.sum(rates.get(phase));
      Checks.require(
          sum <= -RateMatrices.ROW_TOLERANCE * rates.get(phase).get(phase),
          "the sum of a row of rates",
          "0 or less",
          sum);
    }
    meanOf(start, rates);
  }

  @Override
  public double mean() {
    return meanOf(start, rates);
  }

  private static double meanOf(List<Double> start, List<List<Double>> rates) {
    RealMatrix matrix = RateMatrices.of(rates);
    double scale = -1 / matrix.getNorm();
    return RateMatrices.solve(
            matrix.scalarMultiply(scale),
            new ArrayRealVector(start.size(), -scale),
            "a phase-type time has phases that never end")
        .dotProduct(new ArrayRealVector(Doubles.toArray(start)));
  }
}
