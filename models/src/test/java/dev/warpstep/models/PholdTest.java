package dev.warpstep.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.warpstep.Engine;
import dev.warpstep.InvalidInputException;
import dev.warpstep.Result;
import dev.warpstep.Simulation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PholdTest {
  private static final Simulation PHOLD =
      Simulation.of(Phold.class).engine(Engine.SEQUENTIAL).parameter("lps", 64);

  /** Each event is a renewal process, so its count has a known mean and variance. */
  @ParameterizedTest
  @CsvSource({"0, 1", "0, 4", "0.5, 1.5"})
  void eachEventHopsOncePerMeanDelay(double lookahead, double mean) {
    Result result = PHOLD.parameter("lookahead", lookahead).parameter("mean", mean).run();

    double population = 64 * 8;
    double delay = lookahead + mean;
    double variation = mean * mean / (delay * delay);
    double expected = population * (1000 / delay + (variation - 1) / 2);
    double deviation = Math.sqrt(population * 1000 / delay * variation);
    assertThat((double) result.events().committed()).isCloseTo(expected, within(4 * deviation));
  }

  @Test
  void unitDelaysGiveOneEventPerWholeTimeBeforeTheEnd() {
    Result result = PHOLD.parameter("lookahead", 1).parameter("mean", 0).end(10).run();

    assertThat(result.events().committed()).isEqualTo(64 * 8 * 9);
  }

  /** With a lookahead of 1 and no other delay, nothing is rolled back and sent again. */
  @ParameterizedTest
  @ValueSource(doubles = {0, 0.25, 1})
  void halfOfTheRemoteEventsCrossBetweenTwoPeers(double remote) {
    Result result =
        PHOLD
            .parameter("remote", remote)
            .parameter("lookahead", 1)
            .parameter("mean", 0)
            .engine(Engine.SYNC)
            .peers(2)
            .end(200)
            .run();

    double crossing = (double) result.events().messages() / result.events().committed();
    assertThat(crossing).isCloseTo(remote / 2, withinPercentage(4));
  }

  @Test
  void refusesAChanceAboveOne() {
    assertThatThrownBy(() -> PHOLD.parameter("remote", 1.5).run())
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("remote");
  }
}
