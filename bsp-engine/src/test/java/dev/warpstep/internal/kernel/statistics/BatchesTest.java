package dev.warpstep.internal.kernel.statistics;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BatchesTest {
  @ParameterizedTest
  @CsvSource({
    "0, 20, 1",
    "0, 20.000000000000004, 2",
    "0, 19.999999999999996, 1",
    "0, 10, 0.5",
    "100, 1000, 64",
    "0, 1, 0.0625",
    "0, Infinity, Infinity",
    "5, 5, Infinity"
  })
  void widthIsTheSmallestPowerOfTwoOfWhichTwentyCoverTheRun(
      double warmup, double end, double width) {
    assertThat(Batches.covering(warmup, end, 16).width()).isEqualTo(width);
  }

  @Test
  void atLeastHalfOfTheBatchesAreFullAtTheEnd() {
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < 10_000; i++) {
      double warmup = Math.scalb(random.nextDouble(), random.nextInt(-900, 900));
      double end = warmup * random.nextDouble(1.001, 1000);
      assertThat(Batches.covering(warmup, end, 16).indexOf(end)).isBetween(10, 20);
    }
  }
}
