package dev.warpstep.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.warpstep.Engine;
import dev.warpstep.Result;
import dev.warpstep.Simulation;
import dev.warpstep.StopReason;
import dev.warpstep.internal.run.driver.Lockstep;
import dev.warpstep.model.Event;
import dev.warpstep.model.LongField;
import dev.warpstep.model.LongState;
import dev.warpstep.model.Lp;
import dev.warpstep.testmodels.GeneratedModel;
import dev.warpstep.testmodels.Script;
import dev.warpstep.testmodels.Shape;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Models that drive speculation to its limits. */
class ExtremesTest {
  private static final double UNLIMITED = Double.POSITIVE_INFINITY;

  @ParameterizedTest
  @MethodSource("dev.warpstep.contract.Runs#parallelEngines")
  @Tag("slow")
  void hundredsOfPeersGiveTheSequentialAnswer(Engine engine) {
    Simulation simulation =
        Simulation.of("wide", setup -> new GeneratedModel(setup, Shape.withEverything(300))).end(1);

    Result result = Lockstep.run(simulation.engine(engine).peers(200).optimism(1));

    Runs.assertSameAnswer(result, Runs.sequentially(simulation));
  }

  @OnEveryEngine
  void aPeerThatRunsFarAheadOfItsStragglersGivesTheSequentialAnswer(Engine engine) {
    Simulation simulation =
        Script.simulation(
                3,
                setup -> {
                  LongState history = setup.longState("history");
                  return new Script(
                      lp -> lp.send(lp.id(), 1),
                      (lp, event) -> {
                        history.set(lp, 31 * history.get(lp) + event.sender());
                        if (event.sender() == 0 && lp.id() == 0) {
                          lp.send(0, 1e-5);
                        } else if (lp.id() != 0) {
                          lp.send(lp.now() < 2 ? 3 - lp.id() : 0, 0.25);
                        }
                      });
                })
            .optimism(UNLIMITED)
            .end(3);

    Runs.assertSameAnswer(Runs.inLockstep(engine, simulation), Runs.sequentially(simulation));
  }

  @ParameterizedTest
  @EnumSource(names = "SEQUENTIAL", mode = EnumSource.Mode.EXCLUDE)
  void theEventLimitHoldsForSimultaneousEvents(Engine engine) {
    Simulation simulation =
        Script.simulation(
            100,
            setup -> {
              setup.lookahead(0.5);
              return new Script(lp -> lp.send(lp.id(), 1), (lp, event) -> {});
            });

    Result result = Runs.inLockstep(engine, simulation.eventLimit(5));

    assertThat(5 * result.run().peers() * result.supersteps().eventProcessing())
        .isGreaterThanOrEqualTo(100);
  }

  @OnEveryEngine
  void simultaneousEventsGetDoneUnderAnEventLimitAndATightBudget(Engine engine) {
    Simulation simulation =
        Script.simulation(
            10_000, setup -> new Script(lp -> lp.send(lp.id(), 1), (lp, event) -> {}));

    Result result = Runs.inLockstep(engine, simulation.eventLimit(100).memoryBudget(1_000_000));

    assertThat(result.events().committed()).isEqualTo(10_000);
  }

  @ParameterizedTest
  @EnumSource(names = {"SYNC", "BREATHING", "ASYNC"})
  void anEventOfTheFarFutureDoesNotLetAFastLpRunAheadWithoutBound(Engine engine) {
    AtomicLong calls = new AtomicLong();
    Script script =
        new Script(
            lp -> lp.send(lp.id(), lp.id() == 0 ? 1e9 : lp.id()),
            (lp, event) -> {
              if (lp.id() == 0 && lp.now() < 1e9) {
                calls.incrementAndGet();
                lp.send(0, 1e-3);
              } else if (lp.id() == 1) {
                lp.send(2, 2);
                if (lp.now() == 1) {
                  lp.send(0, 1);
                }
              } else if (lp.id() == 2 && event.sender() == 1) {
                lp.send(1, 2);
              }
            });
    Simulation simulation = Script.simulation(3, setup -> script).optimism(UNLIMITED);

    Result result = Runs.inLockstep(engine, simulation.stopWhen(() -> calls.get() > 1_500_000));

    // Three rooms of 65,536 are undone at most twice: to reset the frontier, and to stop.
    assertThat(result.events().rolledBack()).isLessThan(2 * 3 * 65_536);
  }

  @ParameterizedTest
  @EnumSource(names = {"SYNC", "BREATHING", "ASYNC"})
  void theDepthsOfOneTimeAreNotAllExemptFromTheMemoryRules(Engine engine) {
    Simulation simulation =
        Script.simulation(
            3,
            setup -> {
              LongField left = setup.longField("left");
              return new Script(
                  lp -> lp.send(lp.id(), 1).with(left, lp.id() == 2 ? 0 : 4000),
                  (lp, event) -> {
                    if (event.get(left) > 0) {
                      lp.send(lp.id() == 0 ? 0 : 3 - lp.id(), 0).with(left, event.get(left) - 1);
                    }
                  });
            });

    Result result =
        Runs.inLockstep(engine, simulation.peers(2).memoryBudget(1_000_000).eventLimit(10));

    assertThat(result.commitEfficiency()).isGreaterThan(0.5);
  }

  @OnEveryEngine
  void anEventOfTheFarFutureHappensOnceHoweverLongItWaits(Engine engine) {
    Consumer<Lp> start = lp -> lp.send(lp.id(), lp.id() == 2 ? 1e9 : 1);
    BiConsumer<Lp, Event> pingPong =
        (lp, event) -> {
          if (lp.now() < 70_000) {
            lp.send(1 - lp.id(), 1);
          }
        };
    Simulation simulation =
        Script.simulation(3, setup -> new Script(start, pingPong)).optimism(UNLIMITED);

    Result result = Runs.inLockstep(engine, simulation);

    assertThat(result.events().committed()).isEqualTo(2 * 70_000 + 1);
    Runs.assertSameAnswer(result, Runs.sequentially(simulation));
  }

  @OnEveryEngine
  void anEventWithAnInfiniteDelayNeverHappens(Engine engine) {
    Consumer<Lp> start = lp -> lp.send(1 - lp.id(), 1);
    BiConsumer<Lp, Event> never = (lp, event) -> lp.send(1 - lp.id(), Double.POSITIVE_INFINITY);
    Simulation simulation = Script.simulation(2, setup -> new Script(start, never));

    Result result = Runs.inLockstep(engine, simulation);

    assertThat(result.events().committed()).isEqualTo(2);
    Runs.assertSameAnswer(result, Runs.sequentially(simulation));
  }

  @OnEveryEngine
  void aZeroDelayLoopThatOnlySpeculationEntersDoesNoHarm(Engine engine) {
    assertHarmless(engine, lp -> lp.send(lp.id(), 0));
  }

  @OnEveryEngine
  void aBranchingZeroDelayLoopThatOnlySpeculationEntersDoesNoHarm(Engine engine) {
    assertHarmless(
        engine,
        lp -> {
          lp.send(lp.id(), 0);
          lp.send(lp.id(), 0);
        });
  }

  @OnEveryEngine
  void aCommittedStackOverflowIsNamedWithItsLpAndTime(Engine engine) {
    Script script = new Script(lp -> lp.send(1, 2.5), (lp, event) -> recurse(lp));

    assertThatThrownBy(() -> Runs.on(engine, Script.simulation(2, setup -> script)))
        .hasMessageContainingAll("LP 1", "2.5", "StackOverflowError");
  }

  @OnEveryEngine
  void anInterruptionNeverSplitsTheEventsOfOneTime(Engine engine) {
    AtomicBoolean begun = new AtomicBoolean();
    BiConsumer<Lp, Event> threeEventsAtEachTime =
        (lp, event) -> {
          begun.set(true);
          lp.send((lp.id() + 1) % 3, lp.id() == 2 ? 1 : 0);
        };
    Consumer<Lp> start =
        lp -> {
          if (lp.id() == 2) {
            lp.send(0, 1);
          }
        };
    Simulation ring = Script.simulation(3, setup -> new Script(start, threeEventsAtEachTime));

    Result interrupted = Runs.inLockstep(engine, ring.end(1e9).stopWhen(begun::get));

    Result planned = Runs.sequentially(ring.end(interrupted.time()));
    assertThat(interrupted.stopReason()).isEqualTo(StopReason.INTERRUPTED);
    assertThat(interrupted.events().committed()).isEqualTo(planned.events().committed());
    assertThat(interrupted.digest()).isEqualTo(planned.digest());
  }

  private static void recurse(Lp lp) {
    recurse(lp);
  }

  /** LP 1 misbehaves at time 2 unless it has heard from LP 0, whose word is due at time 1.5. */
  private static void assertHarmless(Engine engine, Consumer<Lp> misbehaviour) {
    AtomicBoolean misbehaved = new AtomicBoolean();
    Simulation simulation =
        Script.simulation(
            2,
            setup -> {
              LongState heard = setup.longState("heard");
              return new Script(
                  lp -> lp.send(lp.id(), 1 + lp.id()),
                  (lp, event) -> {
                    if (lp.id() == 0) {
                      lp.send(1, 0.5);
                    } else if (event.sender() == 0) {
                      heard.set(lp, 1);
                    } else if (heard.get(lp) == 0) {
                      misbehaved.set(true);
                      misbehaviour.accept(lp);
                    }
                  });
            });

    Result result = Runs.inLockstep(engine, simulation.optimism(UNLIMITED));

    Runs.assertSameAnswer(result, Runs.sequentially(simulation));
    assertThat(misbehaved.get()).isEqualTo(result.events().rolledBack() > 0);
    if (engine == Engine.ASYNC) {
      assertThat(misbehaved).isTrue();
    }
  }
}
