package dev.warpstep.internal.run.peer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.warpstep.InvalidInputException;
import dev.warpstep.Simulation;
import dev.warpstep.testmodels.Script;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;

class CheckpointScheduleTest {
  @Test
  void checkpointsThatTakeLongAreSpacedFurtherUnlessThePeriodIsTheUsers() {
    CheckpointSchedule usual = CheckpointSchedule.of(OptionalDouble.empty(), false);

    assertThat(usual.secondsAfter(0.01)).isEqualTo(120);
    assertThat(2 * 30 / usual.secondsAfter(30)).isLessThanOrEqualTo(0.02);
    assertThat(CheckpointSchedule.of(OptionalDouble.of(5), false).secondsAfter(30)).isEqualTo(5);
  }

  @Test
  void aPeriodWithNoFolderIsRefused() {
    Simulation idle = Script.simulation(1, setup -> new Script(lp -> {}, (lp, event) -> {}));

    assertThatThrownBy(() -> idle.checkpointEvery(5).run())
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("Checkpoints need a folder");
  }
}
