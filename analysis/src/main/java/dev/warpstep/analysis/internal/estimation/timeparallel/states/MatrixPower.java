package dev.warpstep.analysis.internal.estimation.timeparallel.states;

import dev.warpstep.Simulation;
import dev.warpstep.analysis.internal.estimation.WorkDistributor;
import dev.warpstep.analysis.internal.estimation.timeparallel.network.RowWork;
import java.util.Arrays;
import java.util.function.IntFunction;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.util.MathArrays;

/** Raises a transition matrix to the 16th power. A piece is a band of the result's rows. */
public final class MatrixPower extends RowWork {
  private static final int EXPONENT = 16;

  static double[][] raise(WorkDistributor distributor, double[][] matrix, int bands) {
    double[][] input = Arrays.copyOf(matrix, matrix.length + 1);
    input[matrix.length] = new double[] {bands};
    return RowWork.share(distributor, MatrixPower.class, input, bands).stream()
        .flatMap(Arrays::stream)
        .toArray(double[][]::new);
  }

  @Override
  public IntFunction<double[][]> plan(Simulation simulation, double[][] rows) {
    double[][] matrix = Arrays.copyOf(rows, rows.length - 1);
    int bands = (int) rows[matrix.length][0];
    return piece -> band(matrix, piece, bands);
  }

  private static double[][] band(double[][] matrix, int piece, int bands) {
    double[][] rows =
        Arrays.copyOfRange(
            matrix, piece * matrix.length / bands, (piece + 1) * matrix.length / bands);
    Array2DRowRealMatrix factor = new Array2DRowRealMatrix(matrix, false);
    Array2DRowRealMatrix band = new Array2DRowRealMatrix(rows, false);
    for (int power = 1; power < EXPONENT; power++) {
      band = band.multiply(factor);
    }
    // A row that sums to 1 only up to rounding would drift further with each power.
    return Arrays.stream(band.getDataRef())
        .map(row -> MathArrays.normalizeArray(row, 1))
        .toArray(double[][]::new);
  }
}
