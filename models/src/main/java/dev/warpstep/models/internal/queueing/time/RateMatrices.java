package dev.warpstep.models.internal.queueing.time;

import com.google.common.primitives.Doubles;
import dev.warpstep.models.internal.queueing.check.Checks;
import dev.warpstep.models.internal.queueing.check.SpecException;
import java.util.List;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/** Checks and solves the matrices of a Markov chain's rates. */
final class RateMatrices {
  private static final int MAX_PHASES = 100;

  /** Lets through rates that were written with six digits. */
  static final double ROW_TOLERANCE = 1e-5;

  private RateMatrices() {}

  /**
   * Returns a copy of a square matrix whose entries are 0 or more, but for a negative diagonal if
   * it has one.
   */
  static List<List<Double>> checked(List<List<Double>> rows, int phases, boolean hasDiagonal) {
    Checks.between("the number of phases", phases, 1, MAX_PHASES);
    if (rows.size() != phases || rows.stream().anyMatch(row -> row.size() != phases)) {
      throw new SpecException(
          "a matrix of rates needs " + phases + " rows of " + phases + " numbers");
    }
    for (int from = 0; from < phases; from++) {
      for (int to = 0; to < phases; to++) {
        double rate = rows.get(from).get(to);
        if (hasDiagonal && from == to) {
          Checks.require(
              rate < 0 && Double.isFinite(rate), "a rate on the diagonal", "below 0", rate);
        } else {
          Checks.notNegative("a rate", rate);
        }
      }
    }
    return rows.stream().map(List::copyOf).toList();
  }

  static double sum(List<Double> row) {
    return row.stream().mapToDouble(Double::doubleValue).sum();
  }

  static RealMatrix of(List<List<Double>> rows) {
    return MatrixUtils.createRealMatrix(
        rows.stream().map(Doubles::toArray).toArray(double[][]::new));
  }

  /**
   * Solves a system in which the rates have been scaled to about 1, or refuses it with a clause.
   */
  static RealVector solve(RealMatrix matrix, RealVector right, String ifSingular) {
    DecompositionSolver solver = new LUDecomposition(matrix, 1e-14).getSolver();
    if (!solver.isNonSingular()) {
      throw new SpecException(ifSingular);
    }
    return solver.solve(right);
  }
}
