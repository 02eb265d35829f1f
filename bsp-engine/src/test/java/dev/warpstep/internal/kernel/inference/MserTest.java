package dev.warpstep.internal.kernel.inference;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class MserTest {
  @Test
  void deletesATransientAndNoMore() {
    assertThat(Mser.truncation(new double[] {9, 5, 1, 2, 1, 2, 1, 2, 1, 2})).isEqualTo(2);
  }

  @Test
  void deletesNothingFromAConstantOrEmptySeries() {
    assertThat(Mser.truncation(new double[] {Double.NaN, 3, 3, 3, 3, 3})).isZero();
    assertThat(Mser.truncation(new double[] {Double.NaN, Double.NaN})).isZero();
  }

  @Test
  void stopsAtHalfOfASeriesThatStillRises() {
    assertThat(Mser.truncation(new double[] {1, 2, 3, 4, 5, 6, 7, 8})).isEqualTo(4);
  }
}
