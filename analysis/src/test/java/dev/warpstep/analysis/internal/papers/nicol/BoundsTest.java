package dev.warpstep.analysis.internal.papers.nicol;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BoundsTest {
  @ParameterizedTest
  @ValueSource(strings = {"table-1", "table-2-high", "table-2-low", "table-3-high", "table-3-low"})
  void aTableMatchesToItsPrintedDigits(String id) {
    assertThat(entries(id))
        .hasSize(30)
        .allSatisfy(entry -> assertThat(entry.digits()).isEqualTo(entry.printed()));
  }

  @Test
  void table1DoesNotFollowFromInequality3AsPrinted() {
    assertThat(entries("table-1-as-printed"))
        .extracting(PaperTable.Entry::text)
        .contains("0.132 (paper: 0.116)");
  }

  /** The least of K exponential times has the mean 1 ÷ K, and of two Erlang-2 times 5 ÷ 4. */
  @ParameterizedTest
  @CsvSource({"1, 0, 1", "8, 0, 0.125", "64, 0, 0.015625", "2, 1, 1.25"})
  void exponentialCyclesHaveTheirKnownAdvance(int fanout, int lookahead, double advance) {
    assertThat(new ShiftedExponential(0).leastAdvance(fanout, lookahead))
        .isCloseTo(advance, within(1e-6));
  }

  /** Renewal theory gives a residual the mean E[X²] ÷ 2 E[X], here 10 ÷ 6. */
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 4})
  void oneRecipientAdvancesByAMeanResidualAndItsLookahead(int lookahead) {
    assertThat(new ShiftedExponential(2).leastAdvance(1, lookahead))
        .isCloseTo(10.0 / 6 + 3 * lookahead, within(1e-6));
    assertThat(new Geometric(3).leastAdvance(1, lookahead))
        .isCloseTo(3 + 3 * lookahead, within(1e-6));
  }

  @Test
  void geometricCyclesFollowProposition5() {
    assertThat(new Geometric(4).upperBound(3, 0))
        .isCloseTo(0.25 / (1 - 0.75 * 0.75 * 0.75), within(1e-9));
  }

  private static List<PaperTable.Entry> entries(String id) {
    return PaperTables.ALL.stream()
        .filter(table -> table.id().equals(id))
        .findFirst()
        .orElseThrow()
        .entries();
  }
}
