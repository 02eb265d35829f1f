package dev.warpstep.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.warpstep.Engine;
import dev.warpstep.Metric;
import dev.warpstep.Result;
import dev.warpstep.Simulation;
import org.junit.jupiter.api.Test;

/** The 72 terminals of the paper's small example: p = h = 2 and a = 4, in nine groups. */
class DragonflyTest {
  private static final Simulation SMALL =
      Simulation.of(Dragonfly.class)
          .parameter("terminals", 2)
          .parameter("routers", 4)
          .parameter("globals", 2)
          .engine(Engine.SEQUENTIAL);
  private static final int TERMINALS = 72;

  @Test
  void atZeroLoadAPacketTakesTheTimeOfItsCables() {
    Result result = SMALL.parameter("load", 0.0005).end(600_000).run();

    // Of 71 destinations, 6 are one local hop away. 64 are a global hop away, and at either end a
    // local
    // one in three cases of four. Each cable takes a cycle more than its latency.
    double localHops = (6 + 64 * 1.5) / 71;
    double globalHops = 64.0 / 71;
    Metric hops = result.metric("hops");
    Metric latency = result.metric("latency");
    assertThat(hops.mean()).isCloseTo(localHops + globalHops, within(2 * hops.halfWidth()));
    assertThat(latency.halfWidth()).isLessThan(0.1);
    assertThat(latency.mean())
        .isCloseTo(2 * 2 + 2 * localHops + 11 * globalHops, within(2 * latency.halfWidth()));
  }

  @Test
  void minimalRoutingCarriesUniformTraffic() {
    assertThat(throughput("minimal", "uniform", 0.7)).isCloseTo(0.7, within(0.015));
  }

  @Test
  void adversarialTrafficSaturatesMinimalRoutingAtOneCableForEachGroup() {
    assertThat(throughput("minimal", "adversarial", 0.4)).isCloseTo(1.0 / 8, within(0.002));
  }

  @Test
  void adaptiveRoutingCarriesItUpToNearlyHalfTheCapacity() {
    assertThat(throughput("adaptive", "adversarial", 0.35)).isCloseTo(0.35, within(0.01));
    // A group's 8 cables carry its one minimal flow and each detour twice: (1 + 7 / 2) / 8.
    assertThat(throughput("adaptive", "adversarial", 0.9)).isBetween(0.35, 4.5 / 8);
  }

  @Test
  void buffersOfOnePacketDoNotDeadlock() {
    Simulation tight =
        SMALL.parameter("buffer", 1).parameter("routing", "adaptive").parameter("load", 0.5);

    assertThat(tight.warmup(900).run().metric("delivered").mean()).isGreaterThan(1);
  }

  @Test
  void itKeepsTheModelContract() {
    assertThat(
            SMALL
                .parameter("routing", "adaptive")
                .parameter("traffic", "adversarial")
                .warmup(0)
                .end(50)
                .verify()
                .warnings())
        .isEmpty();
  }

  @Test
  void aNetworkPastTheLimitIsRefused() {
    assertThatThrownBy(
            SMALL.parameter("terminals", 64).parameter("routers", 64).parameter("globals", 64)::run)
        .hasMessageContaining("the limit is 2097152");
  }

  private static double throughput(String routing, String traffic, double load) {
    Simulation simulation =
        SMALL.parameter("routing", routing).parameter("traffic", traffic).parameter("load", load);
    return simulation.warmup(600).end(1600).run().metric("delivered").mean() / TERMINALS;
  }
}
