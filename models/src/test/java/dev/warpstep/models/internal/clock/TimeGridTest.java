package dev.warpstep.models.internal.clock;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TimeGridTest {
  private final TimeGrid grid = TimeGrid.of(DoubleStream.of(0.1, 1 / 3.0, 0.123456789, Math.PI));

  @Test
  void aMillionTenthsAreAWholeNumber() {
    double time = 0;
    for (int step = 0; step < 1_000_000; step++) {
      time = grid.after(time, 0.1);
    }
    assertThat(time).isEqualTo(100_000);
  }

  /** The finest of the times fits only an early clock, and must not spoil the others later. */
  @ParameterizedTest
  @ValueSource(doubles = {0, 1.0123456789012345, 123456.78901234567, 9.876543210987654e10})
  void equalSumsTieFromAnyStart(double start) {
    double thirds = grid.after(grid.after(grid.after(start, 1 / 3.0), 1 / 3.0), 1 / 3.0);

    assertThat(thirds).isEqualTo(grid.after(grid.after(start, 0.1), 0.9));
  }

  @Test
  void noDelayFallsShortOfItsLookaheadOrStraysFromItsSum() {
    Random random = new Random(1);
    for (int trial = 0; trial < 100_000; trial++) {
      double time = Math.pow(10, 20 * random.nextDouble() - 5);
      double delay = Math.pow(10, 20 * random.nextDouble() - 15);

      assertThat(grid.after(time, delay))
          .isGreaterThanOrEqualTo(time + grid.least(delay))
          .isCloseTo(time + delay, within(64 * Math.ulp(time + delay)));
    }
  }

  @Test
  void timesThatTieAsTheyAreNeedNoGrid() {
    assertThat(TimeGrid.of(DoubleStream.of(0.25, 3, 1.5)).rounds()).isFalse();
    assertThat(TimeGrid.of(DoubleStream.of(0.1, 0.1, 0)).rounds()).isFalse();
  }
}
