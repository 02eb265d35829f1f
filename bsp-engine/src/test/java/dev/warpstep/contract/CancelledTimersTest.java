package dev.warpstep.contract;

import static org.assertj.core.api.Assertions.assertThat;

import dev.warpstep.Engine;
import dev.warpstep.Result;
import dev.warpstep.model.Counter;
import dev.warpstep.model.LongState;
import dev.warpstep.model.Model;
import dev.warpstep.model.Setup;
import dev.warpstep.testmodels.Script;

/** Cancelled timers are dropped ahead of their time, and armed ones never. */
class CancelledTimersTest {
  private static final int TICKS = 150_000;

  @OnEveryEngine
  void onlyTheLastOfManyTimeoutsFires(Engine engine) {
    Result result = Runs.inLockstep(engine, Script.simulation(3, CancelledTimersTest::timeouts));

    assertThat(Runs.mean(result, "timeouts")).isEqualTo(3);
    assertThat(result.events().committed()).isEqualTo(3L * (TICKS + 1));
    assertThat(result.time()).isEqualTo(TICKS + 1e9);
  }

  private static Model timeouts(Setup setup) {
    setup.lookahead(1);
    LongState timer = setup.longState("timer");
    Counter timeouts = setup.statistics().counter("timeouts");
    return new Script(
        lp -> lp.send(lp.id(), 1),
        (lp, event) -> {
          if (lp.now() > TICKS) {
            timeouts.increment(lp);
            return;
          }
          lp.cancel(timer.get(lp));
          timer.set(lp, lp.send(lp.id(), 1e9).asTimer());
          if (lp.now() < TICKS) {
            lp.send((lp.id() + 1) % 3, 1);
          }
        });
  }
}
