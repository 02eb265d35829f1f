package dev.warpstep.models.internal.queueing.yaml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.warpstep.Engine;
import dev.warpstep.Result;
import dev.warpstep.Simulation;
import dev.warpstep.SimulationException;
import dev.warpstep.internal.run.client.PreparedSimulation;
import dev.warpstep.models.internal.queueing.Networks;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Jobs come so rarely that the clock's step soon outgrows a microsecond. */
class ShortTimesTest {
  private static Simulation rareJobs(String stations) {
    return Networks.simulation(Samples.read(Solved.open("rare", 1e-8, stations, Map::of).yaml()))
        .end(1e12);
  }

  private static Simulation withDefaultEnd(String stations) {
    return Networks.simulation(Samples.read(Solved.open("rare", 1e-4, stations, Map::of).yaml()));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "q: {service: 4e-6, to: out}",
        "q: {type: delay, service: {exponential: 4e-6}, to: out}",
        "q: {service: {exponential: 4e-6}, discipline: processor-sharing, to: out}",
        "q: {service: {trace: {values: [3e-6, 5e-6]}}, discipline: srpt, to: out}",
        "q: {serverTypes: {a: {servers: 1, service: 9}, b: {servers: 1, service: 4e-6}}, to: out}",
        "q: {type: place}\nt: {type: transition, takes: q, time: 4e-6, gives: out}",
        "q: {type: delay, service: 0, linkDelay: 4e-6, to: out}"
      })
  void aTimeThatAMetricMeasuresFailsTheRunOnAnyPeers(String stations) {
    Simulation simulation = rareJobs(stations);

    String message = catchThrowableOfType(SimulationException.class, simulation::run).getMessage();

    assertThat(message)
        .contains("the clock cannot resolve", "of 0.000004,", "steps of")
        .doesNotContain(".java");
    assertThatThrownBy(simulation.engine(Engine.ASYNC).peers(2)::run).hasMessage(message);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "q: {service: 3e-5, to: out}",
        "q: {service: 3e-5, discipline: processor-sharing, to: out}",
        "q: {type: delay, service: {exponential: 3e-5}, to: out}",
        "q: {type: delay, service: 0, linkDelay: 3e-5, to: out}"
      })
  void theDefaultEndComesWhileTheClockResolvesThem(String stations) {
    Result result = withDefaultEnd(stations).run();

    assertThat(result.metric("system.responseTime").mean())
        .isCloseTo(3e-5, withinPercentage(stations.contains("exponential") ? 4 : 0.1));
  }

  @Test
  void soDoesThatOfANetworkWithATransition() {
    String stations = "q: {type: place}\nt: {type: transition, takes: q, time: 3e-5, gives: out}";
    Simulation simulation = withDefaultEnd(stations);

    assertThat(Math.ulp(PreparedSimulation.of(simulation).run().end())).isLessThan(3e-5 / 1000);
  }

  @Test
  void aDefaultEndThatLeavesNextToNothingIsExplained() {
    assertThat(withDefaultEnd("q: {service: 2e-12, to: out}").run().warnings())
        .anyMatch(each -> each.startsWith("The default end is only 8, since the clock"));
  }

  @Test
  void aTinyLinkDelayAndTinyDrawsAreNoFault() {
    Simulation simulation =
        rareJobs("q: {service: {gamma: {shape: 0.2, mean: 1}}, linkDelay: 1e-9, to: out}");

    Networks.assertEstimates(simulation.end(4e12).run(), "system.responseTime", 1);
  }
}
