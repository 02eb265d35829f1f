package dev.warpstep.analysis.internal.papers.gupta;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * The appendices' chances that one sum of exponential times ends before another. The next phase to
 * end is either side's with chance 1/2, and that recurrence needs none of the paper's factorials.
 */
final class ErlangComparisons {
  private ErlangComparisons() {}

  /** Returns L(j, i + 1) at [j][i]: j phases end before i + 1 phases of the same rate. */
  static double[][] betweenEvents(int states) {
    return table(states, i -> 1);
  }

  /** Returns C(j, i) at [j][i]: the j phases are followed by one that is γ times as long. */
  static double[][] withIncrement(int states, double gamma) {
    return table(states, i -> 1 - Math.pow(gamma / (gamma + 1), i + 1));
  }

  private static double[][] table(int states, IntToDoubleFunction firstRow) {
    double[][] table = new double[states][states];
    Arrays.setAll(table[0], firstRow);
    for (int j = 1; j < states; j++) {
      for (int i = 0; i < states; i++) {
        table[j][i] = (table[j - 1][i] + (i == 0 ? 0 : table[j][i - 1])) / 2;
      }
    }
    return table;
  }
}
