package dev.warpstep.models.internal.petri;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.warpstep.Engine;
import dev.warpstep.Result;
import dev.warpstep.Simulation;
import dev.warpstep.SimulationException;
import dev.warpstep.internal.run.client.PreparedSimulation;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ShortDelaysTest {
  @TempDir Path folder;

  private Simulation lamp(String flash) throws IOException {
    return new Sketch()
        .place("dark", 1)
        .step("strike", 0, 1e-7, "dark > lit")
        .step("fade", flash, "lit > dark")
        .simulation(folder)
        .warmup(0);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<deterministic delay='2e-6'/>",
        "<exponential rate='5e5'/>",
        "<exponential rate='1e25'/>",
        "<variates>1e-6 3e-6</variates>"
      })
  void aDelayThatTheClockHasOutgrownFailsTheRun(String flash) throws IOException {
    Simulation lamp = lamp(flash).end(1e12);

    for (Simulation run : new Simulation[] {lamp, lamp.engine(Engine.ASYNC).peers(2)}) {
      assertThatThrownBy(run::run)
          .isInstanceOf(SimulationException.class)
          .hasMessageContainingAll("fade", "the clock cannot resolve", "steps of")
          .hasMessageNotContaining(".java");
    }
  }

  @Test
  void theDefaultEndComesWhileTheClockResolvesEveryDelay() throws IOException {
    Simulation lamp = lamp("<deterministic delay='2e-6'/>");

    assertThat(Math.ulp(PreparedSimulation.of(lamp).run().end())).isLessThan(2e-6 / 1000);
  }

  @Test
  void theSameNetIsRightWhileTheClockResolvesIt() throws IOException {
    Result result = lamp("<deterministic delay='2e-4'/>").end(1e9).run();

    assertThat(result.metric("lit.tokens").mean())
        .isPositive()
        .isCloseTo(2e-4 * result.metric("fade.throughput").mean(), withinPercentage(0.1));
  }
}
