package dev.warpstep.analysis.internal.papers.nicol;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.warpstep.analysis.internal.papers.ExperimentRunner;
import dev.warpstep.analysis.internal.papers.Reproduction;
import dev.warpstep.analysis.internal.papers.StoredStudy;
import dev.warpstep.analysis.internal.papers.Studies;
import dev.warpstep.analysis.internal.papers.Study;
import dev.warpstep.analysis.internal.papers.Verdict;
import dev.warpstep.internal.files.filesystem.Storage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NicolStudyTest {
  private static final ExperimentRunner LAB = Studies.runner(1);
  private static final Reproduction FOUND =
      NicolStudy.run(LAB, new Effort(8, 16, List.of(2, 4), 10, List.of(100, 400), 5));

  @ParameterizedTest
  @CsvSource({
    "table-1,CONFIRMED",
    "table-1-as-printed,NOT_CONFIRMED",
    "inequality-3,CONFIRMED",
    "inequality-4,CONFIRMED",
    "window-geometric,CONFIRMED",
    "lookahead,CONFIRMED",
    "wang-open,CONFIRMED",
    "wang-closed,CONFIRMED"
  })
  void clearVerdictsShowEvenAtATinyScale(String id, Verdict verdict) {
    assertThat(Studies.verdict(FOUND.claims(), id)).isEqualTo(verdict);
  }

  @Test
  void unitCyclesKeepEveryLpBusyOnEverySchedule() {
    Trial trial = Trial.run(new ModelCase(new Geometric(1), 4, 3, 1), 20, 1);

    assertThat(trial.optimum()).isEqualTo(1);
    assertThat(List.of(trial.windowTicks(), trial.window(), trial.async()))
        .allSatisfy(share -> assertThat(share).isCloseTo(1, within(0.02)));
  }

  @Test
  void withoutLookaheadLpsThatAllHearEachOtherTakeTurns() {
    assertThat(
            OptimalSchedule.utilisation(new ModelCase(new ShiftedExponential(0), 8, 7, 0), 100, 1))
        .isCloseTo(1.0 / 8, within(1e-3));
  }

  @Test
  void theReportShowsWhereThePrintDiffers(@TempDir Path folder) throws IOException {
    Study tiny =
        new Study() {
          @Override
          public String name() {
            return new NicolStudy().name();
          }

          @Override
          public Reproduction run(ExperimentRunner runner) {
            return FOUND;
          }
        };

    StoredStudy.run(tiny, LAB, Storage.folder(folder.toString()), false);

    assertThat(Jsoup.parse(folder.resolve("report.html")).text())
        .contains("(paper: 0.116)", "async: events", "Lookahead 0.25");
    assertThat(Files.readAllLines(folder.resolve("nicol-utilisation.csv"))).hasSize(1 + 3 * 3 * 2);
  }
}
