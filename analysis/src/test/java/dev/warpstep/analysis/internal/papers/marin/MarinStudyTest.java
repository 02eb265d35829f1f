package dev.warpstep.analysis.internal.papers.marin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.warpstep.analysis.internal.papers.Studies;
import dev.warpstep.analysis.internal.papers.Verdict;
import dev.warpstep.analysis.internal.report.page.Page;
import dev.warpstep.analysis.internal.supersteps.counting.Counts;
import dev.warpstep.internal.files.filesystem.Storage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MarinStudyTest {
  private static final Scale TINY = new Scale(List.of(4, 16, 32, 64), List.of(8), 256, 4, 5, 0.1);
  private static final Measurements DATA = new Experiments(TINY, Studies.runner(1)).run();

  @ParameterizedTest
  @CsvSource({
    "figure-1a,CONFIRMED",
    "lemma-1,CONFIRMED",
    "lemma-2,CONFIRMED",
    "causal-chain,CONFIRMED",
    "sync-reductions,CONFIRMED",
    "async-reductions,CONFIRMED",
    "unit-delays,CONFIRMED",
    "sync-supersteps,CONFIRMED",
    "sync-any-delay,CONFIRMED",
    "order-exponent,CONFIRMED",
    "event-limit,CONFIRMED",
    "lemma-3,CONFIRMED",
    "async-efficiency,NOT_CONFIRMED"
  })
  void clearVerdictsShowEvenAtATinyScale(String id, Verdict verdict) {
    assertThat(verdict(DATA, id)).isEqualTo(verdict);
  }

  @Test
  void verdictsChangeWithTheData() {
    Measurements mixedUp =
        new Measurements(
            DATA.shifted(),
            DATA.hold(),
            DATA.hold(),
            DATA.limited(),
            DATA.unit(),
            DATA.aggregation(),
            DATA.hold(),
            DATA.engines(),
            DATA.unlimitedRuns(),
            DATA.wallTimes(),
            DATA.order());

    assertThat(
            List.of(
                "lemma-2",
                "causal-chain",
                "unit-delays",
                "sync-supersteps",
                "sync-any-delay",
                "event-limit"))
        .allSatisfy(id -> assertThat(verdict(mixedUp, id)).as(id).isNotEqualTo(Verdict.CONFIRMED));
  }

  @Test
  void theTwoReadingsOfFigure2bDifferByTheSuperstepRatio() {
    Counts counts = DATA.network().get(0).replications().get(0);

    assertThat(Measure.BUSIEST_PEER_RATIO.of(counts) * Measure.EFFICIENCY_RATIO.of(counts))
        .isCloseTo(1 / Measure.SUPERSTEP_RATIO.of(counts), within(1e-9));
  }

  @Test
  void theReportRedrawsFigure2AndMarksRealJobs(@TempDir Path folder) throws IOException {
    new Page("Marín", MarinStudy.judge(DATA).sections())
        .write(Storage.folder(folder.toString()), false);
    var page = Jsoup.parse(folder.resolve("report.html").toFile());

    assertThat(page.select("figure:contains(Figure 2b)")).hasSize(2);
    assertThat(page.select("figure:contains(Figure 2a) [data-chart]").attr("data-chart"))
        .contains("16 LPs per peer", "Hama jobs");
  }

  private static Verdict verdict(Measurements data, String id) {
    return Studies.verdict(new Claims(data).all(), id);
  }
}
