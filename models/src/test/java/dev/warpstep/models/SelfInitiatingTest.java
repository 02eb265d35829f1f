package dev.warpstep.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.warpstep.Engine;
import dev.warpstep.InvalidInputException;
import dev.warpstep.Result;
import dev.warpstep.Simulation;
import dev.warpstep.internal.run.driver.Lockstep;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SelfInitiatingTest {
  private static final Simulation MODEL =
      Simulation.of(SelfInitiating.class).engine(Engine.SEQUENTIAL).parameter("lps", 16);

  /** Each LP is a renewal process, so its count has a known mean and variance. */
  @ParameterizedTest
  @CsvSource({"false, 0, 1, 1", "false, 0.5, 2, 4", "true, 0, 4, 12"})
  void cyclesHaveTheirMeanLength(boolean geometric, double constant, double mean, double variance) {
    Result result =
        MODEL
            .parameter("geometric", geometric)
            .parameter("constant", constant)
            .parameter("mean", mean)
            .run();

    double length = constant + mean;
    double expected = 16 * 1000 / length;
    assertThat(result.metrics().get("cycles").mean())
        .isCloseTo(expected, within(4 * Math.sqrt(expected * variance) / length));
  }

  /** Of the 10 unit cycles, the first has nothing to read. */
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 3})
  void atFullFanoutEveryLpHearsOnceFromEachOther(int lookahead) {
    Result result =
        MODEL
            .parameter("geometric", true)
            .parameter("fanout", 15)
            .parameter("lookaheadCycles", lookahead)
            .end(11)
            .run();

    assertThat(result.busiestLps()).hasSize(16).allMatch(lp -> lp.events() == 10 * 16);
    assertThat(result.metrics().get("messagesPerCycle").mean()).isCloseTo(15 * 0.9, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({"false, 0", "false, 1", "false, 3", "true, 0", "true, 2"})
  void everyEngineGivesTheSameDigest(boolean geometric, int lookahead) {
    Simulation model =
        MODEL
            .parameter("geometric", geometric)
            .parameter("mean", 2)
            .parameter("lookaheadCycles", lookahead)
            .end(30);

    EveryEngine.assertAgreement(model, 3, true);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 5})
  void aWindowSpansAsManyUnitCyclesAsTheLookahead(int lookahead) {
    Simulation model =
        MODEL.parameter("geometric", true).parameter("lookaheadCycles", lookahead).end(21);

    assertThat(Lockstep.study(model.engine(Engine.WINDOW).peers(4)).supersteps().eventProcessing())
        .isEqualTo(20 / lookahead);
  }

  @ParameterizedTest
  @CsvSource({
    "false, fanout, 16",
    "false, lookaheadCycles, -1",
    "false, mean, 0",
    "true, mean, 0.5"
  })
  void anImpossibleParameterIsRefusedByName(boolean geometric, String name, String value) {
    assertThatThrownBy(() -> MODEL.parameter("geometric", geometric).parameter(name, value).run())
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(name);
  }
}
