package dev.warpstep.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.warpstep.Engine;
import dev.warpstep.Result;
import dev.warpstep.Simulation;
import dev.warpstep.StopReason;
import dev.warpstep.model.Counter;
import dev.warpstep.model.Level;
import dev.warpstep.model.LongState;
import dev.warpstep.model.Model;
import dev.warpstep.model.Statistics;
import dev.warpstep.model.Tally;
import dev.warpstep.testmodels.Hold;
import dev.warpstep.testmodels.Script;
import java.util.concurrent.atomic.AtomicBoolean;

class StopRuleTest {
  /** One event at each of the times 1 to 10, passed round three LPs. Each raises a level. */
  private static final Simulation TEN_TICKS =
      Script.simulation(
          3,
          setup -> {
            Statistics statistics = setup.statistics();
            Counter count = statistics.counter("count");
            Counter rate = statistics.rate("rate");
            Tally times = statistics.tally("times");
            Level level = statistics.level("level");
            Tally finishes = statistics.tally("finishes");
            return new Script(
                lp -> {
                  if (lp.id() == 0) {
                    lp.send(1, 1);
                  }
                },
                (lp, event) -> {
                  count.increment(lp);
                  rate.add(lp, 3);
                  times.observe(lp, lp.now());
                  level.add(lp, 1);
                  if (lp.now() < 10) {
                    lp.send((lp.id() + 1) % 3, 1);
                  }
                },
                lp -> finishes.observe(lp, lp.now()));
          });

  @OnEveryEngine
  void anEventAtTheEndTimeIsNotProcessed(Engine engine) {
    assertStop(Runs.on(engine, TEN_TICKS.end(10)), StopReason.END_TIME, 9, 10);
  }

  @OnEveryEngine
  void anEventJustBeforeTheEndTimeIsProcessed(Engine engine) {
    double end = Math.nextUp(4.0);

    assertStop(Runs.on(engine, TEN_TICKS.end(end)), StopReason.END_TIME, 4, end);
  }

  @OnEveryEngine
  void aRunWithNoEndClosesAtItsLastEvent(Engine engine) {
    Result result = Runs.on(engine, TEN_TICKS);

    assertStop(result, StopReason.OUT_OF_EVENTS, 10, 10);
    assertThat(Runs.mean(result, "finishes")).isEqualTo(10);
  }

  @OnEveryEngine
  void aRunThatIsOutOfEventsEarlyClosesAtItsEndTime(Engine engine) {
    Result result = Runs.on(engine, TEN_TICKS.end(20));

    assertStop(result, StopReason.OUT_OF_EVENTS, 10, 20);
    assertThat(Runs.mean(result, "level")).isCloseTo((45 + 10 * 10) / 20.0, within(1e-12));
  }

  @OnEveryEngine
  void aModelWithNoEventsStopsAtOnce(Engine engine) {
    Simulation idle = Script.simulation(2, setup -> new Script(lp -> {}, (lp, event) -> {}));

    assertStop(Runs.on(engine, idle), StopReason.OUT_OF_EVENTS, 0, 0);
  }

  @OnEveryEngine
  void aCancelledTimerIsNoEvent(Engine engine) {
    Simulation simulation =
        Script.simulation(
            2,
            setup -> {
              LongState timer = setup.longState("timer");
              return new Script(
                  lp -> {
                    timer.set(lp, lp.send(lp.id(), 7).asTimer());
                    lp.send(1 - lp.id(), 1);
                  },
                  (lp, event) -> lp.cancel(timer.get(lp)));
            });

    assertStop(Runs.on(engine, simulation), StopReason.OUT_OF_EVENTS, 2, 1);
    assertStop(Runs.on(engine, simulation.end(5)), StopReason.OUT_OF_EVENTS, 2, 5);
  }

  @OnEveryEngine
  void theModelsOwnEndAppliesUnlessTheRunGivesOne(Engine engine) {
    Simulation hold = Simulation.of(Hold.class);

    assertThat(Runs.inLockstep(engine, hold).time()).isEqualTo(10);
    assertThat(Runs.inLockstep(engine, hold.end(12)).time()).isEqualTo(12);
  }

  @OnEveryEngine
  void statisticsCountFromTheWarmUpTimeToTheEndTime(Engine engine) {
    Result result = Runs.on(engine, TEN_TICKS.warmup(4).end(7.5));

    assertThat(result.events().committed()).isEqualTo(7);
    assertThat(Runs.mean(result, "count")).isEqualTo(4);
    assertThat(Runs.mean(result, "rate")).isCloseTo(4 * 3 / 3.5, within(1e-12));
    assertThat(Runs.mean(result, "times")).isCloseTo(5.5, within(1e-12));
    assertThat(Runs.mean(result, "level")).isCloseTo((4 + 5 + 6 + 3.5) / 3.5, within(1e-12));
    assertThat(Runs.mean(result, "finishes")).isEqualTo(7.5);
  }

  @OnEveryEngine
  void anInterruptedRunHasTheAnswerOfOneThatEndsWhereItStopped(Engine engine) {
    AtomicBoolean farEnough = new AtomicBoolean();
    Simulation simulation =
        Simulation.of(
            "endless",
            setup -> {
              Model hold = new Hold(setup);
              return new Script(
                  hold::start,
                  (lp, event) -> {
                    farEnough.compareAndSet(false, lp.now() > 50);
                    hold.handle(lp, event);
                  });
            });

    Result interrupted = Runs.on(engine, simulation.end(1e9).stopWhen(farEnough::get));

    assertThat(interrupted.stopReason()).isEqualTo(StopReason.INTERRUPTED);
    Result planned = Runs.sequentially(simulation.end(interrupted.time()));
    assertThat(interrupted.events().committed())
        .isPositive()
        .isEqualTo(planned.events().committed());
    assertThat(interrupted.digest()).isEqualTo(planned.digest());
    assertThat(Runs.mean(interrupted, "events")).isEqualTo(Runs.mean(planned, "events"));
    assertThat(interrupted.events().processed())
        .isEqualTo(interrupted.events().committed() + interrupted.events().rolledBack());
  }

  private static void assertStop(Result result, StopReason reason, long events, double time) {
    assertThat(result.stopReason()).isEqualTo(reason);
    assertThat(result.events().committed()).isEqualTo(events);
    assertThat(result.time()).isEqualTo(time);
  }
}
