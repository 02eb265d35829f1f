package dev.warpstep.analysis.internal.papers.wang;

import static org.assertj.core.api.Assertions.assertThat;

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
import org.jsoup.Jsoup;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("slow")
class WangStudyTest {
  private static @TempDir Path folder;
  private static Reproduction found;

  @BeforeAll
  static void runATinyStudy() {
    Study study = new WangStudy(new Effort(0.1, 200, 3, 2000, 10_000, WangStudyTest::isTried));
    ExperimentRunner runner = Studies.runner(1);
    found = StoredStudy.run(study, runner, Storage.folder(folder.toString()), false).reproduction();
  }

  /** The shortest runs under overload, and a corner of each table of chapter 5. */
  private static boolean isTried(TablePosition cell) {
    String place = String.join(" ", cell.row()) + "|" + cell.column();
    return place.matches(
        "10000 .*\\|1\\.1|(MR|PR).*\\|10000|1 (0\\.9|1\\.0)\\|64|M/D 1\\.0\\|[25]|fork .*"
            + "|(Parallel|Sequential).*");
  }

  @ParameterizedTest
  @CsvSource({
    "exact-ours,CONFIRMED",
    "exact-printed,NOT_CONFIRMED",
    "table-4.1,NOT_CONFIRMED",
    "table-5.2,CONFIRMED",
    "table-6.1,CONFIRMED",
    "polling,CONFIRMED",
    "regeneration,UNDECIDED",
    "large-buffers,NOT_CONFIRMED"
  })
  void clearVerdictsShowEvenAtATinyScale(String id, Verdict verdict) {
    assertThat(Studies.verdict(found.claims(), id)).isEqualTo(verdict);
  }

  @Test
  void theReportShowsEveryTableAndMarksWhatDisagrees() throws IOException {
    var report = Jsoup.parse(folder.resolve("report.html"));
    assertThat(report.select("h2").eachText()).filteredOn(h -> h.startsWith("Table")).hasSize(9);
    assertThat(report.text()).contains("(14.14±0.12) ≠");
    assertThat(Files.readAllLines(folder.resolve("wang-transients.csv"))).hasSize(1 + 4);
  }
}
