package dev.warpstep.analysis.internal.papers.gupta;

import static org.apache.commons.math3.util.CombinatoricsUtils.binomialCoefficientDouble;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealVector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MarkovModelTest {
  @Test
  void theRecurrenceGivesTheSumsOfBothAppendices() {
    double gamma = 2.5;
    double[][] between = ErlangComparisons.betweenEvents(8);
    double[][] withIncrement = ErlangComparisons.withIncrement(8, gamma);

    for (int j = 1; j < 8; j++) {
      for (int i = 0; i < 8; i++) {
        assertThat(between[j][i]).isCloseTo(equation28(j, i + 1), within(1e-12));
        assertThat(withIncrement[j][i]).isCloseTo(equation31(j, i, gamma), within(1e-12));
      }
    }
  }

  /** By hand: 0.3 P1 = 0.5 P2 and 0.5 P0 = 0.5 P1 + 0.2 P2. */
  @Test
  void theStationarySharesBalanceTheFlows() {
    Chain chain =
        new Chain(
            vector(0.5, 0.3, 0),
            vector(0, 0.4, 0.4),
            0.6,
            (from, to) -> vector(1, 0.5, 0.2).getEntry(from - to),
            vector(1, 0.5, 0.2));

    assertThat(chain.stationary().toArray())
        .containsExactly(new double[] {31.0 / 71, 25.0 / 71, 15.0 / 71}, within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.1, 0.9})
  void equation17LeadsToRollbacksOfOneEventFromAnyStart(double firstStop) {
    Performance solution =
        new MarkovModel(new Load(8, 32), MarkovModel.Lengths.AS_PRINTED, 32, firstStop).solve();

    assertThat(solution.rollbackLength()).isCloseTo(1, within(1e-3));
  }

  /** The values are those of an independent solver. */
  @ParameterizedTest
  @CsvSource({
    "8, 1, 0.85, 0.48",
    "8, 4, 0.87, 0.55",
    "8, 16, 0.91, 0.67",
    "64, 4, 0.86, 0.48",
    "64, 16, 0.90, 0.53"
  })
  void givesTheCommitEfficiencyAsPrintedAndAsRepaired(
      int processors, int density, double printed, double repaired) {
    Load load = new Load(processors, processors * density);

    assertThat(MarkovModel.solve(load, MarkovModel.Lengths.AS_PRINTED).commitEfficiency())
        .isCloseTo(printed, within(0.01));
    assertThat(MarkovModel.solve(load, MarkovModel.Lengths.REPAIRED).commitEfficiency())
        .isCloseTo(repaired, within(0.01));
  }

  @Test
  void speedupIsIdealInTheLimitOfHighDensity() {
    assertThat(
            new MarkovModel(new Load(8, 8_000_000), MarkovModel.Lengths.AS_PRINTED, 32, 0.5)
                .solve()
                .speedup())
        .isCloseTo(8, within(0.01));
  }

  private static RealVector vector(double... entries) {
    return new ArrayRealVector(entries);
  }

  private static double equation28(int j, int i) {
    return 1
        - IntStream.rangeClosed(1, j)
            .mapToDouble(
                k -> binomialCoefficientDouble(i + k - 2, k - 1) * Math.pow(0.5, i + k - 1))
            .sum();
  }

  private static double equation31(int j, int i, double gamma) {
    double sum = 0;
    for (int k = 0; k <= i; k++) {
      for (int l = 0; l <= k; l++) {
        sum +=
            binomialCoefficientDouble(j + l - 1, j - 1)
                * Math.pow(0.5, j + l)
                * Math.pow(gamma, k - l)
                / Math.pow(1 + gamma, k - l + 1);
      }
    }
    return sum;
  }
}
