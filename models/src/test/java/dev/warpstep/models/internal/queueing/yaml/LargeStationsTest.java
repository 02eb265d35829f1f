package dev.warpstep.models.internal.queueing.yaml;

import static dev.warpstep.models.internal.queueing.Networks.assertEstimates;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.warpstep.Result;
import dev.warpstep.models.StateAccesses;
import dev.warpstep.models.internal.queueing.NetworkModel;
import dev.warpstep.models.internal.queueing.Networks;
import dev.warpstep.models.internal.queueing.network.Network;
import java.nio.file.Path;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Stations with too many jobs or links to search give theory's values, at a flat cost. */
@Execution(ExecutionMode.CONCURRENT)
class LargeStationsTest {
  private static final int SERVERS = 40;

  @TempDir Path folder;

  private static Network queue(int servers, double load, String settings) {
    return Samples.read(
        Samples.stations(
            "in: {arrivals: {exponential: {rate: " + load * servers + "}}, to: q}",
            "q: {servers: " + servers + ", service: {exponential: 1}, to: out, " + settings + "}",
            "out: sink"));
  }

  /** The queues have no line, so the number that are busy is a birth-death process. */
  private static Network farm(int queues, String routing) {
    return Samples.read(
        Samples.stations(
            "in: {arrivals: {exponential: {rate: "
                + queues
                + "}}, to: q, routing: "
                + routing
                + "}",
            "q: {parallel: " + queues + ", capacity: 1, service: {exponential: 1}, to: out}",
            "out: sink"));
  }

  /** Returns the mean of a birth-death process, given each state's birth ÷ the next one's death. */
  private static double meanState(int last, IntToDoubleFunction ratio) {
    double weight = 1;
    double weights = 1;
    double sum = 0;
    for (int state = 1; state <= last; state++) {
      weight *= ratio.applyAsDouble(state - 1);
      weights += weight;
      sum += state * weight;
    }
    return sum / weights;
  }

  @ParameterizedTest
  @ValueSource(strings = {"preemptive-lcfs", "discriminatory-sharing"})
  void aFullQueueHoldsAsManyJobsAsOneThatServesInOrder(String discipline) {
    Network network = queue(SERVERS, 1.1, "capacity: 60, discipline: " + discipline);

    assertEstimates(
        Networks.run(network, 2000),
        "q.population",
        meanState(60, jobs -> 1.1 * SERVERS / Math.min(jobs + 1, SERVERS)));
    Networks.assertSameOnEveryEngineAndAfterAResume(Networks.simulation(network), 8, folder);
  }

  @Test
  void jobsRenegeFromALargeWeightedQueue() {
    Network network =
        queue(SERVERS, 3, "discipline: generalized-sharing, patience: {exponential: 1}");

    assertEstimates(
        Networks.run(network, 500),
        "q.population",
        meanState(500, jobs -> 3.0 * SERVERS / (Math.min(jobs + 1, SERVERS) + jobs + 1)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "shortest-queue | 40",
        "shortest-response-time | 40",
        "shortest-queue, sample: 40, remember: true | 40",
        "shortest-queue, sample: 3 | 3"
      })
  void aJobIsLostOnlyIfAllThatItLooksAtAreBusy(String routing, int sample) {
    Network network = farm(SERVERS, routing);
    IntToDoubleFunction allBusy =
        busy -> {
          double chance = 1;
          for (int looked = 0; looked < sample; looked++) {
            chance *= Math.max(0, busy - looked) / (double) (SERVERS - looked);
          }
          return chance;
        };
    double busy =
        meanState(SERVERS, jobs -> SERVERS * (1 - allBusy.applyAsDouble(jobs)) / (jobs + 1));

    Result result = Networks.run(network, 1500);

    assertEstimates(result, "system.population", busy);
    for (String queue : new String[] {"q1", "q25", "q40"}) {
      assertThat(result.metric(queue + ".utilization").mean())
          .isCloseTo(busy / SERVERS, withinPercentage(routing.contains("time") ? 10 : 4));
    }
    Networks.assertSameOnEveryEngineAndAfterAResume(Networks.simulation(network), 4, folder);
  }

  @ParameterizedTest
  @ValueSource(strings = {"preemptive-lcfs", "srpt", "priority-sharing"})
  void anEventCostsLittleMoreAtManyMoreServers(String discipline) {
    assertFlatCost(servers -> queue(servers, 2, "discipline: " + discipline));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "shortest-queue",
        "fastest-service",
        "shortest-queue, sample: 2",
        "shortest-queue, sample: 2, remember: true"
      })
  void anEventCostsLittleMoreWithManyMoreLinks(String routing) {
    assertFlatCost(queues -> farm(queues, routing));
  }

  private static void assertFlatCost(IntFunction<Network> ofSize) {
    assertThat(cost(ofSize.apply(800))).isLessThan(2 * cost(ofSize.apply(50)));
  }

  private static double cost(Network network) {
    return StateAccesses.perEvent(
        setup -> new NetworkModel(setup, network, false), run -> run.warmup(0).end(2));
  }
}
