package dev.warpstep.analysis.internal.papers.wang;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TransientTest {
  @ParameterizedTest
  @CsvSource({"0.5,1.0", "0.9,8.997", "1.1,90.007"})
  void aLongRunEndsInTheSteadyState(double load, double length) {
    assertThat(new Transient(load, 100, 20_000).average(20_000, 0.9))
        .isCloseTo(length, within(1e-3));
  }

  @ParameterizedTest
  @CsvSource({"0.7,0.3", "1,2", "3,500"})
  void aQueueWithOnePlaceFollowsItsClosedForm(double load, double end) {
    double decay = (1 + load) * end;

    assertThat(new Transient(load, 1, end).average(end, 0))
        .isCloseTo(load / (1 + load) * (1 + Math.expm1(-decay) / decay), within(1e-9));
  }
}
