package dev.warpstep.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.warpstep.Engine;
import dev.warpstep.InvalidInputException;
import dev.warpstep.Result;
import dev.warpstep.Simulation;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("slow")
class IsingTest {
  private static final Simulation ISING = Simulation.of(Ising.class).engine(Engine.SEQUENTIAL);

  @ParameterizedTest
  @ValueSource(doubles = {1.5, 2.0, 2.1})
  void magnetizationBelowTheCriticalTemperatureIsOnsagers(double temperature) {
    double onsager = Math.pow(1 - Math.pow(Math.sinh(2 / temperature), -4), 1.0 / 8);

    assertThat(magnetization(temperature)).isCloseTo(onsager, withinPercentage(2));
  }

  @Test
  void orderIsLostAboveTheCriticalTemperature() {
    assertThat(magnetization(3.5)).isCloseTo(0, within(0.05));
  }

  @ParameterizedTest
  @EnumSource(value = Engine.class, names = "SEQUENTIAL", mode = EnumSource.Mode.EXCLUDE)
  void everyEngineGivesTheSequentialAnswer(Engine engine) {
    Simulation small = ISING.parameter("side", 8).parameter("temperature", 2.5).end(30);
    Result expected = small.run();

    Result result = small.engine(engine).peers(3).run();

    assertThat(result.events().remote()).isPositive();
    assertThat(result.digest()).isEqualTo(expected.digest());
    assertThat(result.metrics()).isEqualTo(expected.metrics());
  }

  @ParameterizedTest
  @CsvSource({"side, 2", "side, 70000", "temperature, 0"})
  void refusesAParameterOutOfRange(String name, int value) {
    assertThatThrownBy(() -> ISING.parameter(name, value).run())
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(name);
  }

  private static double magnetization(double temperature) {
    Result result = ISING.parameter("temperature", temperature).warmup(100).end(2000).run();
    return result.metrics().get("magnetization").mean();
  }
}
