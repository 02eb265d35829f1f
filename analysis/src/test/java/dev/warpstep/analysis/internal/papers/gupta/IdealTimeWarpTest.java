package dev.warpstep.analysis.internal.papers.gupta;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IdealTimeWarpTest {
  @ParameterizedTest
  @CsvSource({"8, 1", "1, 8"})
  void oneMessageOrOneProcessorMakesASequentialRun(int processors, int population) {
    Performance run = new IdealTimeWarp(new Load(processors, population), 1).run(1000);

    assertThat(run.commitEfficiency()).isEqualTo(1);
    assertThat(run.speedup()).isEqualTo(1);
    assertThat(run.idleShare()).isEqualTo(1 - 1.0 / processors);
  }

  /** A lost or doubled message would change the rate, which is one event per message and unit. */
  @ParameterizedTest
  @CsvSource({"2, 2", "8, 4", "8, 16"})
  void rollbacksKeepThePopulation(int processors, int population) {
    IdealTimeWarp simulation = new IdealTimeWarp(new Load(processors, population), 1);

    Performance run = simulation.run(100_000);

    assertThat(run.rollbackLength()).isGreaterThan(1);
    assertThat(100_000 * run.commitEfficiency() / simulation.gvt())
        .isCloseTo(population, withinPercentage(2));
  }
}
