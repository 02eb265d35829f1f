package dev.warpstep.analysis.internal.timeparallel;

import dev.warpstep.Simulation;
import dev.warpstep.analysis.internal.estimation.Farm;
import dev.warpstep.analysis.internal.estimation.Piecework;
import dev.warpstep.internal.bsp.Frame;
import java.util.Arrays;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.util.MathArrays;

/** Raises a transition matrix to the 16th power. A piece is a band of the result's rows. */
public final class MatrixPower implements Piecework {
  private static final int EXPONENT = 16;

  private double[][] matrix = {};
  private int bands;

  static double[][] raise(Farm farm, double[][] matrix, int bands) {
    double[][] input = Arrays.copyOf(matrix, matrix.length + 1);
    input[matrix.length] = new double[] {bands};
    return farm.run(MatrixPower.class, Rows.pack(input), 0, bands).stream()
        .flatMap(band -> Arrays.stream(Rows.unpack(band)))
        .toArray(double[][]::new);
  }

  @Override
  public void prepare(Simulation simulation, Frame input) {
    double[][] rows = Rows.unpack(input);
    matrix = Arrays.copyOf(rows, rows.length - 1);
    bands = (int) rows[matrix.length][0];
  }

  @Override
  public Frame run(int piece) {
    double[][] rows =
        Arrays.copyOfRange(
            matrix, piece * matrix.length / bands, (piece + 1) * matrix.length / bands);
    Array2DRowRealMatrix factor = new Array2DRowRealMatrix(matrix, false);
    Array2DRowRealMatrix band = new Array2DRowRealMatrix(rows, false);
    for (int power = 1; power < EXPONENT; power++) {
      band = band.multiply(factor);
    }
    // A row that sums to 1 only up to rounding would drift further with each power.
    return Rows.pack(
        Arrays.stream(band.getDataRef())
            .map(row -> MathArrays.normalizeArray(row, 1))
            .toArray(double[][]::new));
  }
}
