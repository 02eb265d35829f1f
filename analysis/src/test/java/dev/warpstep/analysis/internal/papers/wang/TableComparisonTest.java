package dev.warpstep.analysis.internal.papers.wang;

import static org.assertj.core.api.Assertions.assertThat;

import dev.warpstep.analysis.internal.estimation.MeanEstimate;
import dev.warpstep.analysis.internal.papers.Verdict;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TableComparisonTest {
  @ParameterizedTest
  @CsvSource({
    "2.63±0.03,2.33,0.03,false",
    "2.63±0.03,2.60,0,true",
    "2.63,2.60,0,false",
    "2.63,2.60,0.03,true",
    "2.6,2.64,0,true",
    "2.63,NaN,0,false",
    "2.63,2.63,NaN,false"
  })
  void figuresAgreeWithinChanceAndRounding(
      String printed, double mean, double halfWidth, boolean agrees) {
    Entry entry =
        Entry.of(
            new TablePosition("6.1", List.of(), "", printed), new MeanEstimate(mean, halfWidth));

    assertThat(entry.agrees()).isEqualTo(agrees);
    assertThat(entry.text().endsWith("≠")).isEqualTo(!agrees);
  }

  @Test
  void aPrintedMeanOfLikeRunsIsAsUncertainAsOurs() {
    TablePosition cell = new TablePosition("5.8", List.of(), "", "2.000");

    assertThat(Entry.ofLikeRuns(cell, new MeanEstimate(2.42, 0.196)).agrees()).isTrue();
    assertThat(Entry.ofLikeRuns(cell, new MeanEstimate(2.43, 0.196)).agrees()).isFalse();
  }

  @ParameterizedTest
  @CsvSource({
    "100,95,CONFIRMED",
    "100,94,APPROXIMATE",
    "100,74,NOT_CONFIRMED",
    "0,0,NOT_CONFIRMED"
  })
  void theVerdictFollowsTheShareThatAgrees(int entries, int agreeing, Verdict verdict) {
    List<Gap> gaps =
        IntStream.range(0, entries).mapToObj(at -> new Gap(at < agreeing ? 0 : 9, 0.5, 3)).toList();

    assertThat(Gap.agreement(gaps).verdict()).isEqualTo(verdict);
  }

  /** Sixteen entries at the tolerance are sixteen coins, with a standard deviation of 2. */
  @ParameterizedTest
  @CsvSource({"0,CONFIRMED", "2,CONFIRMED", "3,UNDECIDED", "8,UNDECIDED", "9,APPROXIMATE"})
  void entriesThatChanceCouldTipLeaveANarrowVerdictOpen(int disagreeing, Verdict verdict) {
    List<Gap> gaps = new ArrayList<>(Collections.nCopies(16, new Gap(3, 1, 3)));
    gaps.addAll(Collections.nCopies(disagreeing, new Gap(1, 0, 0)));
    gaps.addAll(Collections.nCopies(84 - disagreeing, new Gap(0, 0, 0)));

    assertThat(Gap.agreement(gaps).verdict()).isEqualTo(verdict);
  }

  @ParameterizedTest
  @CsvSource({
    "4.1,2,15,5",
    "4.2,2,15,5",
    "4.4,1,5,3",
    "5.2,2,40,5",
    "5.3,2,15,4",
    "5.6,2,6,7",
    "5.8,1,2,3",
    "6.1,2,3,5",
    "6.4,1,1,3"
  })
  void everyPrintedTableIsWhole(String number, int labels, int rows, int columns) {
    PrintedTable table = PrintedTable.load(number, labels);

    assertThat(table.rows()).hasSize(rows);
    assertThat(table.cells())
        .hasSize(rows * columns)
        .allSatisfy(cell -> assertThat(cell.printed() + cell.standardError()).isFinite());
  }
}
