package dev.warpstep.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.warpstep.Engine;
import dev.warpstep.Result;
import dev.warpstep.Simulation;
import dev.warpstep.StopReason;
import dev.warpstep.internal.run.driver.Lockstep;
import dev.warpstep.testmodels.Script;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.LongAccumulator;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** A peer that nothing restrains neither puts a pause out of reach nor fills the memory. */
class RunningAheadTest {
  private static final int BYTES_OF_EVENT = 4 * Long.BYTES;

  private static Stream<Engine> engines() {
    return Runs.parallelEngines();
  }

  /** LP 0 ticks a thousand times in a unit of time, from a time on, and LP 1 once in 1e6. */
  private static Simulation apart(Engine engine, double lookahead, double busyFrom) {
    return Script.simulation(
            2,
            setup -> {
              setup.lookahead(lookahead);
              return new Script(
                  lp -> lp.send(lp.id(), 0),
                  (lp, event) ->
                      lp.send(lp.id(), lp.id() == 0 ? Math.max(0.001, busyFrom - lp.now()) : 1e6));
            })
        .engine(engine)
        .peers(2)
        .end(1e12);
  }

  /** LP 0 sends LP 1 some jobs in each unit of time, and LP 1 has ten events for each job. */
  private static Simulation feed(Engine engine, int jobs) {
    return Script.simulation(
            2,
            setup -> {
              setup.link(0, 1).lookahead(1);
              return new Script(
                  lp -> lp.send(lp.id(), 0),
                  (lp, event) -> {
                    if (event.sender() == lp.id()) {
                      lp.send(lp.id(), lp.id() == 0 ? 1 : 0.1 / jobs);
                    }
                    for (int job = 0; lp.id() == 0 && job < jobs; job++) {
                      lp.send(1, 1);
                    }
                  });
            })
        .engine(engine)
        .peers(2);
  }

  @ParameterizedTest
  @MethodSource("engines")
  void aSparsePeerStaysNearADenseOne(Engine engine) {
    for (double lookahead : new double[] {1e9, Double.POSITIVE_INFINITY}) {
      for (double busyFrom : new double[] {0, 5e5}) {
        Simulation apart = apart(engine, lookahead, busyFrom);
        AtomicLong asked = new AtomicLong();

        Result stopped = Lockstep.run(apart.stopWhen(() -> asked.incrementAndGet() > 12));

        assertThat(stopped.stopReason()).isEqualTo(StopReason.INTERRUPTED);
        assertThat(stopped.time()).isLessThan(busyFrom + 2000);
        assertThat(stopped.digest())
            .isEqualTo(Runs.sequentially(apart.end(stopped.time())).digest());
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"WINDOW", "NULL_MESSAGE"})
  void aSourceLeadsByAFewSuperstepsOfItsConsumer(Engine engine) {
    long jobsInASuperstep = 65_536 / 11;

    assertThat(peakBytes(feed(engine, 1).end(300_000)))
        .isLessThan(20 * jobsInASuperstep * BYTES_OF_EVENT);
  }

  @ParameterizedTest
  @MethodSource("engines")
  void aSourceKeepsToTheMemoryBudget(Engine engine) {
    long budget = 1000 * BYTES_OF_EVENT;
    Simulation feed = feed(engine, 1).optimism(Double.POSITIVE_INFINITY).end(5000);

    assertThat(peakBytes(feed.memoryBudget(budget))).isLessThanOrEqualTo(budget);
  }

  @ParameterizedTest
  @MethodSource("engines")
  void eventsThatWereSentEarlyAreNotTakenForTheModelsOwn(Engine engine) {
    Simulation bursts = feed(engine, 100).end(100);

    Runs.assertSameAnswer(
        Lockstep.run(bursts.memoryBudget(1000 * BYTES_OF_EVENT)), Runs.sequentially(bursts));
  }

  @OnEveryEngine
  void aModelWhoseOwnEventsExceedTheBudgetFails(Engine engine) {
    Simulation crowded = feed(engine, 2000).end(10).memoryBudget(1000 * BYTES_OF_EVENT);

    assertThatThrownBy(() -> Runs.inLockstep(engine, crowded))
        .hasMessageContainingAll("pending events need", "budget is 32,000");
  }

  private static long peakBytes(Simulation simulation) {
    LongAccumulator peak = new LongAccumulator(Math::max, 0);
    Result result = Lockstep.watch(simulation, all -> peak.accumulate(all.bytesInUse));
    assertThat(result.digest()).isEqualTo(Runs.sequentially(simulation).digest());
    return peak.get();
  }
}
