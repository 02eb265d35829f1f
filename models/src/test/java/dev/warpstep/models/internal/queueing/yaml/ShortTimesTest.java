package dev.warpstep.models.internal.queueing.yaml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.warpstep.Engine;
import dev.warpstep.Simulation;
import dev.warpstep.SimulationException;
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

    assertThat(message).contains("the clock cannot resolve", "of 0.000004,", "steps of");
    assertThatThrownBy(simulation.engine(Engine.ASYNC).peers(2)::run).hasMessage(message);
  }

  @Test
  void aTinyLinkDelayAndTinyDrawsAreNoFault() {
    Simulation simulation =
        rareJobs("q: {service: {gamma: {shape: 0.2, mean: 1}}, linkDelay: 1e-9, to: out}");

    Networks.assertEstimates(simulation.end(4e12).run(), "system.responseTime", 1);
  }
}
