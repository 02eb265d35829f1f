package dev.warpstep.models.internal.circuit.netlist;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.warpstep.models.internal.circuit.bench.BenchReader;
import dev.warpstep.models.internal.circuit.bench.MuxOrder;
import dev.warpstep.models.internal.input.MemoryFile;
import org.junit.jupiter.api.Test;

class ActivityTest {
  private static final int INPUT = 0;
  private static final int TOGGLING = 1;
  private static final int IDLE = 2;
  private static final String NETLIST =
      """
      INPUT(a)
      toggling = DFF(inverse)
      idle = XOR(a, a)
      inverse = NOT(toggling)
      OUTPUT(idle)
      """;

  private final double[] activity =
      Activity.of(BenchReader.read(new MemoryFile("f", NETLIST), () -> MuxOrder.HIGH_FIRST));

  @Test
  void aSignalThatTogglesInEachCycleFarOutweighsOneThatNeverDoes() {
    assertThat(activity[TOGGLING]).isCloseTo(1, within(0.01));
    assertThat(activity[IDLE]).isPositive().isLessThan(0.01);
  }

  /** Over 100 cycles the standard deviation is 0.05. */
  @Test
  void aRandomInputChangesInHalfOfTheCycles() {
    assertThat(activity[INPUT]).isCloseTo(0.5, within(4 * 0.05));
  }
}
