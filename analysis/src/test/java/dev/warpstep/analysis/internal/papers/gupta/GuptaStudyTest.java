package dev.warpstep.analysis.internal.papers.gupta;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.warpstep.analysis.internal.papers.Studies;
import dev.warpstep.analysis.internal.papers.Verdict;
import dev.warpstep.analysis.internal.report.page.Chart;
import dev.warpstep.analysis.internal.report.page.Series;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;

class GuptaStudyTest {
  private static final Samples DATA =
      new Experiments(List.of(2, 4, 8), List.of(0.25, 1.0, 2.0, 16.0), 6, 400)
          .run(Studies.runner(1));

  @Test
  void theEngineProcessesAtMostOneEventPerPeerAndSuperstep() {
    assertThat(DATA.from(Source.ENGINE).all())
        .hasSize(9)
        .allSatisfy(
            sample -> {
              assertThat(sample.mean(Performance::idleShare)).isBetween(0.0, 1.0);
              assertThat(sample.mean(Performance::commitEfficiency)).isLessThan(1);
            });
  }

  @Test
  void theEnginesRollbacksAccountForItsWaste() {
    assertThat(DATA.from(Source.ENGINE).all())
        .flatMap(Sample::replications)
        .allSatisfy(
            run -> {
              assertThat(run.rollbackLength()).isGreaterThanOrEqualTo(1);
              assertThat(run.rollbackProbability() * run.rollbackLength())
                  .isCloseTo(1 - run.commitEfficiency(), within(1e-12));
            });
  }

  @Test
  void allThreeSourcesShowThePapersTrends() {
    assertThat(GuptaStudy.judge(DATA).claims())
        .filteredOn(claim -> claim.id().matches("figure-[58]-.*"))
        .hasSize(6)
        .allMatch(claim -> claim.evidence().verdict() == Verdict.CONFIRMED);
  }

  @Test
  void reversedCurvesRefuteTheTrends() {
    List<Sample> reversed = new ArrayList<>(DATA.all());
    Collections.reverse(reversed);

    assertThat(GuptaStudy.judge(new Samples(reversed)).claims())
        .filteredOn(claim -> claim.id().startsWith("figure-"))
        .hasSize(9)
        .allMatch(claim -> claim.evidence().verdict() == Verdict.NOT_CONFIRMED);
  }

  @Test
  void eachFigureDrawsAllThreeSources() {
    assertThat(GuptaStudy.judge(DATA).sections().get(1).blocks())
        .hasSize(4)
        .allSatisfy(
            block ->
                assertThat(((Chart) block).series().stream().map(Series::style).distinct())
                    .containsExactlyInAnyOrder(
                        Series.Style.LINE, Series.Style.DASHED, Series.Style.POINTS));
  }
}
