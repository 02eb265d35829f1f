package dev.warpstep.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.warpstep.Engine;
import dev.warpstep.InvalidInputException;
import dev.warpstep.Partition;
import dev.warpstep.Result;
import dev.warpstep.Simulation;
import dev.warpstep.SimulationException;
import dev.warpstep.internal.run.driver.Lockstep;
import dev.warpstep.model.DoubleState;
import dev.warpstep.model.EventType;
import dev.warpstep.model.Promise;
import dev.warpstep.testmodels.Script;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each protocol and option gives the sequential answer, and is seen to have acted. */
class ProtocolsTest {
  private static final int LPS = 12;

  private enum Kind {
    CONSTANT,
    PER_LINK,
    PROMISED
  }

  /** Tokens go forwards and backwards round a ring, with lookahead of one kind. */
  private static Simulation ring(Kind kind, double shortfall) {
    return Simulation.of(
            "ring",
            setup -> {
              setup.lps(LPS);
              DoubleState busy = setup.doubleState("busy");
              Promise promise = kind == Kind.PROMISED ? setup.promise() : null;
              if (kind == Kind.CONSTANT) {
                setup.lookahead(0.25);
              }
              for (int lp = 0; lp < LPS && kind == Kind.PER_LINK; lp++) {
                setup.link(lp, (lp + 1) % LPS).lookahead(0.25);
                setup.link(lp, (lp + LPS - 1) % LPS).lookahead(0.5);
              }
              return new Script(
                  lp -> lp.send(lp.id(), lp.id() / 4.0),
                  (lp, event) -> {
                    int step = lp.random().chance(0.5) ? 1 : LPS - 1;
                    double least = (step == 1 ? 0.25 : 0.5) - (lp.now() > 5 ? shortfall : 0);
                    double wait = Math.max(0, busy.get(lp) - lp.now());
                    double delay = wait + least + lp.random().nextInt(3) / 8.0;
                    lp.send((lp.id() + step) % LPS, delay);
                    busy.set(lp, lp.now() + delay);
                    if (promise != null) {
                      promise.notBefore(lp, busy.get(lp) + 0.25);
                      promise.notSoonerThan(lp, 0.25);
                    }
                  });
            })
        .end(100);
  }

  @ParameterizedTest
  @EnumSource
  void conservativeEnginesUseEachKindOfLookaheadAndNeverRollBack(Kind kind) {
    Result expected = Runs.sequentially(ring(kind, 0));
    for (Partition partition : Partition.values()) {
      for (int peers : new int[] {1, 2, 5, 13}) {
        Simulation parallel = ring(kind, 0).peers(peers).partition(partition);
        Result window = Lockstep.run(parallel.engine(Engine.WINDOW));
        Result nulls = Lockstep.run(parallel.engine(Engine.NULL_MESSAGE));

        for (Result result : List.of(window, nulls)) {
          Runs.assertSameAnswer(result, expected);
          assertThat(result.events().rolledBack()).isZero();
        }
        // Times are multiples of 1/8, and a window spans at least 1/4 once all have promised.
        assertThat(window.supersteps().eventProcessing())
            .isEqualTo(window.supersteps().minReduction())
            .isLessThan(420);
        assertThat(nulls.protocolCounts().get("nullMessages") > 0).isEqualTo(peers > 1);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "CONSTANT, its lookahead is 0.25",
    "PER_LINK, its lookahead is 0.",
    "PROMISED, it promised none before"
  })
  void aBrokenPromiseNamesTheLpAndTheEventAlikeOnBothEngines(Kind kind, String words) {
    List<String> messages = new ArrayList<>();
    for (Engine engine : List.of(Engine.WINDOW, Engine.NULL_MESSAGE)) {
      assertThatThrownBy(() -> Runs.on(engine, ring(kind, 0.125)))
          .hasMessageMatching(
              "LP \\d+ failed at time [\\d.]+: it sent LP \\d+ an event for the time .*")
          .hasMessageContaining(words)
          .satisfies(fault -> messages.add(fault.getMessage()));
    }
    assertThat(messages.get(0)).isEqualTo(messages.get(1));
  }

  /**
   * With one window for all, the short link would take 100 ÷ 0.01 of them, or one for each event.
   */
  @Test
  void oneShortLinkDoesNotSetEverybodysWindow() {
    Simulation ring =
        Simulation.of(
                "ring",
                setup -> {
                  setup.lps(8);
                  IntStream.range(0, 8)
                      .forEach(lp -> setup.link(lp, (lp + 1) % 8).lookahead(lp == 0 ? 0.01 : 1));
                  return new Script(
                      lp ->
                          IntStream.range(0, 50)
                              .forEach(token -> lp.send(lp.id(), lp.random().nextDouble())),
                      (lp, event) ->
                          lp.send(
                              (lp.id() + 1) % 8,
                              (lp.id() == 0 ? 0.01 : 1) + lp.random().exponential(1)));
                })
            .peers(8)
            .end(100);

    Result result = Lockstep.run(ring.engine(Engine.WINDOW));

    Runs.assertSameAnswer(result, Runs.sequentially(ring));
    // The link's target is a window behind, and the lag of 1 counts from there.
    assertThat(result.supersteps().eventProcessing()).isBetween(100L, 2 * 100L + 2);
  }

  @Test
  void windowRefusesAModelWithoutLookaheadAndNullMessagesRecoverFromItsDeadlocks() {
    Simulation pingPong =
        Simulation.of(
                "ping-pong",
                setup -> {
                  setup.lps(2);
                  return new Script(
                      lp -> lp.send(0, 1), (lp, event) -> lp.send(1 - lp.id(), lp.id()));
                })
            .end(10);

    assertThatThrownBy(() -> Runs.on(Engine.WINDOW, pingPong))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("needs lookahead", "null-message");
    Result result = Runs.on(Engine.NULL_MESSAGE, pingPong);
    Runs.assertSameAnswer(result, Runs.sequentially(pingPong));
    assertThat(result.protocolCounts().get("deadlockRecoveries")).isPositive();
  }

  @Test
  void lazyCancellationKeepsMessagesThatAStragglerDoesNotChange() {
    Simulation chatter =
        Script.simulation(
                2,
                setup -> {
                  EventType tick = setup.eventType("tick");
                  return new Script(
                      lp -> lp.send(lp.id(), lp.id() / 2.0, tick),
                      (lp, event) -> {
                        if (event.is(tick)) {
                          lp.send(lp.id(), 1, tick);
                          lp.send(1 - lp.id(), 0.1);
                        }
                      });
                })
            .peers(2)
            .optimism(5)
            .end(100);

    Result aggressive = Lockstep.run(chatter);
    Result lazy = Lockstep.run(chatter.lazyCancellation(true));

    Runs.assertSameAnswer(lazy, Runs.sequentially(chatter));
    assertThat(aggressive.events().antiMessages()).isPositive();
    assertThat(lazy.events().antiMessages()).isZero();
    assertThat(lazy.protocolCounts().get("cancellationsAvoided")).isPositive();
  }

  /** LP 0 takes 30 supersteps to send LP 1 one straggler, which undoes all that LP 1 has done. */
  @Test
  void lazyCancellationWaitsForAReexecutionThatTakesManySupersteps() {
    Simulation deep =
        Script.simulation(
                3,
                setup ->
                    new Script(
                        lp -> lp.send(lp.id(), lp.id() == 2 ? 1000 : lp.id()),
                        (lp, event) -> {
                          if (lp.id() == 0) {
                            lp.send(lp.now() < 0.12 ? 0 : 1, 0.001);
                          } else if (lp.id() == 1 && event.sender() == 1) {
                            lp.send(1, 1);
                            lp.send(2, 0.5);
                          }
                        }))
            .peers(3)
            .optimism(100)
            .eventLimit(4)
            .end(100);

    Result aggressive = Lockstep.run(deep);
    Result lazy = Lockstep.run(deep.lazyCancellation(true));

    Runs.assertSameAnswer(lazy, Runs.sequentially(deep));
    assertThat(aggressive.events().antiMessages()).isEqualTo(99);
    assertThat(lazy.events().antiMessages()).isZero();
    assertThat(lazy.protocolCounts().get("cancellationsAvoided")).isEqualTo(99);
  }

  @Test
  void theThrottleAndTheEventLimitCutRollbacks() {
    Simulation reckless = ring(Kind.CONSTANT, 0).peers(4).optimism(20);
    Result free = Lockstep.run(reckless);

    Result throttled = Lockstep.run(reckless.throttle(true));
    Result limited = Lockstep.run(reckless.eventLimit(1));

    assertThat(throttled.events().rolledBack()).isLessThan(free.events().rolledBack() / 2);
    assertThat(limited.events().processed()).isLessThanOrEqualTo(4 * limited.supersteps().total());
  }

  @Test
  void aStragglerIsOneRollbackHoweverMuchItUndoes() {
    Simulation late =
        Script.simulation(
                2,
                setup ->
                    new Script(
                        lp ->
                            IntStream.range(0, lp.id() == 0 ? 1 : 7)
                                .forEach(i -> lp.send(lp.id(), 1 + i)),
                        (lp, event) -> {
                          if (lp.id() == 0) {
                            lp.send(1, 1.5);
                          }
                        }))
            .peers(2)
            .optimism(100)
            .end(100);

    Result result = Lockstep.run(late);

    assertThat(result.protocolCounts().get("rollbacks")).isOne();
    assertThat(result.events().rolledBack()).isEqualTo(5);
  }

  @Test
  void breathingTimeWarpRisksSomeMessagesAndHoldsOthers() {
    Result result = Lockstep.run(ring(Kind.CONSTANT, 0).engine(Engine.BREATHING).peers(4));

    assertThat(result.events().antiMessages()).isPositive();
    assertThat(result.protocolCounts().get("heldMessages")).isPositive();
    assertThat(result.supersteps().eventProcessing())
        .isEqualTo(4 * result.supersteps().minReduction());
  }

  /** LP 0 needs nobody and floods LP 1, which crawls along in a slow exchange with LP 2. */
  private static Simulation race() {
    return Script.simulation(
            3,
            setup -> {
              EventType own = setup.eventType("own");
              return new Script(
                  lp -> IntStream.range(0, 500).forEach(i -> lp.send(lp.id(), i / 500.0, own)),
                  (lp, event) -> {
                    if (event.is(own)) {
                      lp.send(lp.id() == 0 ? 0 : 3 - lp.id(), lp.random().exponential(1), own);
                    }
                    if (lp.id() == 0) {
                      lp.send(1, 0.01);
                    }
                  });
            })
        .peers(3)
        .end(20);
  }

  @Test
  void aPeerThatRacesAheadStaysWithinThreeTimesTheLiveMemory() {
    long live = 1500 * 4 * Long.BYTES;
    Simulation unbridled = race().optimism(Double.POSITIVE_INFINITY);

    Result free = Lockstep.run(unbridled.end(5));
    Result bounded = Lockstep.run(unbridled.memoryBudget(3 * live));

    Runs.assertSameAnswer(bounded, Runs.sequentially(race()));
    assertThat(free.protocolCounts().get("peakBytes")).isGreaterThan(6 * live);
    assertThat(bounded.protocolCounts().get("peakBytes")).isBetween(live, 3 * live);
    assertThat(bounded.protocolCounts().get("artificialRollbacks")).isPositive();
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 4, 8, 16})
  void aBudgetThatBindsCostsNoMoreRollbacksThanNone(int timesTheLiveMemory) {
    int lps = 1024;
    Simulation hold =
        Script.simulation(
                lps,
                setup ->
                    new Script(
                        lp -> lp.send(lp.id(), lp.random().exponential(1)),
                        (lp, event) ->
                            lp.send(lp.random().nextInt(lps), lp.random().exponential(1))))
            .peers(4)
            .optimism(2)
            .end(20);

    Result free = Lockstep.run(hold);
    Result bounded = Lockstep.run(hold.memoryBudget(4L * Long.BYTES * lps * timesTheLiveMemory));

    assertThat(bounded.supersteps().total()).isGreaterThan(free.supersteps().total());
    assertThat(bounded.events().rolledBack()).isLessThan(free.events().rolledBack());
  }

  @Test
  void aModelWhoseOwnEventsDoNotFitIsToldTheNumbers() {
    assertThatThrownBy(() -> race().memoryBudget(40_000).run())
        .isInstanceOf(SimulationException.class)
        .hasMessageMatching(
            ".*own 1,5\\d\\d pending events need 4[89],\\d+ bytes.*budget is 40,000.*");
  }
}
