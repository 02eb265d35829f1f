package dev.warpstep.analysis.internal.estimation.timeparallel.network;

import dev.warpstep.internal.base.words.Frame;
import dev.warpstep.internal.base.words.FrameReader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Carries rows of numbers in a frame. Counts travel as doubles too, which hold them exactly. */
public final class Rows {
  private Rows() {}

  static Frame pack(double[][] rows) {
    Frame frame = new Frame();
    for (double[] row : rows) {
      frame.add(row.length);
      for (double value : row) {
        frame.addDouble(value);
      }
    }
    return frame;
  }

  static double[][] unpack(Frame frame) {
    List<double[]> rows = new ArrayList<>();
    FrameReader in = new FrameReader(frame);
    while (in.remaining() > 0) {
      double[] row = new double[(int) in.next()];
      Arrays.setAll(row, column -> in.nextDouble());
      rows.add(row);
    }
    return rows.toArray(double[][]::new);
  }

  /** Returns a number for a constant, which peers share since they run the same code. */
  public static <E extends Enum<E>> int code(E constant) {
    return List.of(constant.getDeclaringClass().getEnumConstants()).indexOf(constant);
  }

  public static <E extends Enum<E>> E constant(Class<E> type, double code) {
    return type.getEnumConstants()[(int) code];
  }

  public static double[] of(int[] counts) {
    return Arrays.stream(counts).asDoubleStream().toArray();
  }

  public static int[] counts(double[] row) {
    return Arrays.stream(row).mapToInt(count -> (int) count).toArray();
  }
}
