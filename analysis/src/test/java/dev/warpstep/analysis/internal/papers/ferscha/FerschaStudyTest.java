package dev.warpstep.analysis.internal.papers.ferscha;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.collect.Iterables;
import dev.warpstep.analysis.internal.papers.ExperimentRunner;
import dev.warpstep.analysis.internal.papers.Reproduction;
import dev.warpstep.analysis.internal.papers.Studies;
import dev.warpstep.analysis.internal.papers.Verdict;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class FerschaStudyTest {
  private static final ExperimentRunner RUNNER = Studies.runner(1);
  private static final Effort TINY = new Effort(3, 0.1);

  @Test
  void theTablesFollowFromTheVariatesButForOneMisprint() {
    WorkedExample example = WorkedExample.trace();

    assertThat(example.traces().stream().flatMap(trace -> trace.cells().stream()))
        .hasSize(6 * 4 + 9 * 12 + 6 * 12)
        .filteredOn(cell -> !cell.matches())
        .containsExactly(
            new NetTrace.Cell(5, "LP 2: events", "T2@0.56 T2@1.79", "T2@0.56 T2@0.79"));
    assertThat(Studies.verdict(example.claims(), "same-firings")).isEqualTo(Verdict.CONFIRMED);
  }

  /** The survey counts 100 for each object without carriers. With them one closes each round. */
  @Test
  void carriersCutTheNullMessagesOfFigure9() {
    List<Double> perObject =
        CarrierEffect.measure(RUNNER, TINY).data().rows().stream()
            .map(row -> row.get("nullMessagesPerObject").asDouble())
            .toList();

    assertThat(perObject.get(0)).isCloseTo(100, within(10.0));
    assertThat(perObject.get(2))
        .isCloseTo(1 / (1 - 0.25), within(0.15))
        .isLessThan(perObject.get(1));
  }

  @Test
  void lazyCancellationSavesWorkOnlyWhereStragglersChangeNoMessage() {
    List<Variant> variants = Cancellation.measure(RUNNER, TINY).variants();

    assertThat(variants.get(1).over(variants.get(0), Variant.Measure.WORK).high()).isLessThan(1);
    assertThat(variants.get(3).over(variants.get(2), Variant.Measure.WORK).low()).isGreaterThan(1);
  }

  @Test
  @Tag("slow")
  void theStudyEndsWithEveryEngineInEverySetting() {
    Reproduction found = FerschaStudy.run(RUNNER, new Effort(2, 0.05));

    assertThat(Studies.verdict(found.claims(), "throttle-rollbacks")).isEqualTo(Verdict.CONFIRMED);
    assertThat(Iterables.getLast(found.sections()).heading())
        .isEqualTo("Which protocol wins where");
    assertThat(Iterables.getLast(found.data()).rows())
        .hasSize(12 * 7 - 4)
        .allMatch(row -> row.get("eventsPerSecond").asDouble() > 0);
  }
}
