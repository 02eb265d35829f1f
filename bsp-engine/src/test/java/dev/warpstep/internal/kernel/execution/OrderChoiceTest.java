package dev.warpstep.internal.kernel.execution;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OrderChoiceTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 100, 10_000})
  void tiedEventsInSmallBatchesAreSortedByLpOnlyAFewTimes(int batch) {
    long tied = 1_000_000;
    OrderChoice order = new OrderChoice(1, 100_000, 1 << 24);
    long sorted = 0;

    for (long left = tied; left > 0; left -= batch) {
      if (order.isByLp()) {
        sorted += left;
        order.ranByLp(batch, 100_000, batch);
        order.leftOver(left - batch, batch);
      } else {
        order.ranInTimeOrder(batch, 0, batch, 0);
      }
    }

    assertThat(sorted).isBetween(tied / 2, 2 * tied);
  }
}
