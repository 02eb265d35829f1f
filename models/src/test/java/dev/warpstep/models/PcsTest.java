package dev.warpstep.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.warpstep.Engine;
import dev.warpstep.Metric;
import dev.warpstep.Result;
import dev.warpstep.Simulation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PcsTest {
  private static final Simulation SMALL =
      Simulation.of(Pcs.class).parameter("side", 4).engine(Engine.SEQUENTIAL).end(4000);

  @ParameterizedTest
  @ValueSource(ints = {0, 2})
  void withNoMobilityCallsAreBlockedAsErlangBSays(int guard) {
    Result result = SMALL.parameter("mobility", 0).parameter("guard", guard).run();

    double offered = 2 * 3;
    double blocking = 1;
    for (int channels = 1; channels <= 10 - guard; channels++) {
      blocking = offered * blocking / (channels + offered * blocking);
    }
    assertNear(result.metric("blocked"), blocking);
    assertNear(result.metric("busyChannels"), offered * (1 - blocking));
  }

  @Test
  void withChannelsToSpareMobilityLosesNoCall() {
    Result result = SMALL.parameter("channels", 100).run();

    assertThat(result.metric("dropped").mean()).isZero();
    assertNear(result.metric("busyChannels"), 6);
  }

  @Test
  void guardChannelsTradeBlockedCallsForDroppedOnes() {
    Result open = SMALL.parameter("guard", 0).run();
    Result guarded = SMALL.parameter("guard", 2).run();

    assertThat(guarded.metric("dropped").mean()).isLessThan(open.metric("dropped").mean() / 2);
    assertThat(guarded.metric("blocked").mean()).isGreaterThan(2 * open.metric("blocked").mean());
  }

  @Test
  void itKeepsTheModelContract() {
    assertThat(SMALL.end(60).verify().warnings()).isEmpty();
  }

  private static void assertNear(Metric metric, double expected) {
    assertThat(metric.halfWidth()).isLessThan(0.1 * expected);
    assertThat(metric.mean()).isCloseTo(expected, within(2 * metric.halfWidth()));
  }
}
