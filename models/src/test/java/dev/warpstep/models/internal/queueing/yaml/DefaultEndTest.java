package dev.warpstep.models.internal.queueing.yaml;

import static org.assertj.core.api.Assertions.assertThat;

import dev.warpstep.Simulation;
import dev.warpstep.internal.run.client.PreparedSimulation;
import dev.warpstep.models.internal.queueing.Networks;
import java.util.Map;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Execution(ExecutionMode.CONCURRENT)
class DefaultEndTest {
  private static final int SHARE = 20;

  /** Two million visits are two to four million events. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        """
        user: {type: delay, service: {exponential: 1}, jobs: 2, to: map}
        map: {type: fork, tasksPerLink: 150, to: worker}
        worker: {servers: 4, service: {exponential: 0.3}, to: reduce}
        reduce: {type: join, to: user}""",
        """
        user: {type: delay, service: {exponential: 5}, jobs: 1, to: outer}
        outer: {type: fork, tasksPerLink: 12, to: inner}
        inner: {type: fork, tasksPerLink: 12, to: worker}
        worker: {type: delay, service: {exponential: 1}, to: innerJoin}
        innerJoin: {type: join, to: outerJoin}
        outerJoin: {type: join, to: user}""",
        """
        user: {type: delay, service: {exponential: 100}, jobs: 1, to: cpu}
        cpu: {service: {exponential: 0.01}, to: {cpu: 0.995, user: 0.005}}""",
        """
        oven: {service: {exponential: 1}, batchService: 100, jobs: 100, to: oven}""",
        """
        in: {arrivals: {exponential: 1}, batchArrivals: 80, to: q}
        q: {service: {exponential: 1}, capacity: 2, to: out}
        out: sink""",
        """
        in: {arrivals: {exponential: 2}, to: q}
        q: {service: {exponential: 1}, capacity: 1, whenFull: retry, retrial: {exponential: 0.005}, to: out}
        out: sink""",
        """
        user: {type: delay, service: {exponential: 1}, jobs: 30, to: q}
        q: {service: {exponential: 1}, capacity: 1, whenFull: retry, retrial: {exponential: 0.2}, to: user}""",
        """
        in: {parallel: 40, arrivals: {exponential: 20}, to: q, routing: shortest-queue}
        q: {parallel: 3, service: {exponential: 1}, to: out}
        out: sink""",
        """
        tick: {type: transition, time: {exponential: 1}, gives: {q: 90}}
        q: {type: delay, service: {exponential: 1}, to: out}
        out: sink"""
      })
  void aRunHasAboutTwoMillionVisits(String stations) {
    assertThat(eventsInShareOfRun(stations) * SHARE).isBetween(1_000_000L, 8_000_000L);
  }

  /** Its orbit grows, so its work is with the square of the time. */
  @ParameterizedTest
  @ValueSource(doubles = {1.2, 3})
  void soHasThatOfAnOverloadedQueueWithRetrials(double rate) {
    String stations =
        """
        in: {arrivals: {exponential: {rate: %s}}, to: q}
        q: {service: {exponential: 1}, capacity: 1, whenFull: retry, retrial: 0.01, to: out}
        out: sink"""
            .formatted(rate);

    assertThat(simulation(stations).run().events().committed()).isBetween(500_000L, 8_000_000L);
  }

  private static long eventsInShareOfRun(String stations) {
    Simulation simulation = simulation(stations);
    double end = PreparedSimulation.of(simulation).run().end();
    return simulation.end(end / SHARE).run().events().committed();
  }

  private static Simulation simulation(String stations) {
    return Networks.simulation(Samples.read(Solved.of("net", stations, Map::of).yaml())).warmup(0);
  }
}
