package dev.warpstep.contract;

import static org.assertj.core.api.Assertions.assertThat;

import dev.warpstep.Engine;
import dev.warpstep.Result;
import dev.warpstep.Simulation;
import dev.warpstep.StopReason;
import dev.warpstep.internal.run.driver.Lockstep;
import dev.warpstep.model.Counter;
import dev.warpstep.model.LongState;
import dev.warpstep.model.Stop;
import dev.warpstep.testmodels.Script;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A model that stops the run does so at the same event on every engine. */
class ModelStopTest {
  private static final int VISITS = 150;

  @OnEveryEngine
  void theRunEndsAsOneThatHadThatEndTime(Engine engine) {
    for (long seed = 1; seed <= 8; seed++) {
      Simulation simulation = hops(true).seed(seed).optimism(20);

      Result result =
          seed % 2 == 0
              ? Runs.inLockstep(engine, simulation)
              : Lockstep.run(
                  simulation.engine(engine).peers(3).eventLimit(9), new RandomMoves(seed, 3, 5));

      assertThat(result.stopReason()).isEqualTo(StopReason.MODEL_STOP);
      assertThat(Runs.mean(result, "visits")).isEqualTo(VISITS);
      Runs.assertSameAnswer(result, Runs.sequentially(simulation));
      assertThat(result.digest())
          .isEqualTo(
              Runs.sequentially(hops(false).seed(seed).end(Math.nextUp(result.time()))).digest());
    }
  }

  @OnEveryEngine
  void aResumedRunStopsThereToo(Engine engine, @TempDir Path folder) {
    Simulation stored =
        hops(true).engine(engine).peers(2).checkpointEvery(1000).out(folder.toString());
    assertThat(stored.end(10).run().stopReason()).isEqualTo(StopReason.END_TIME);

    Result first = stored.resume();

    assertThat(stored.resume().digest())
        .isEqualTo(first.digest())
        .isEqualTo(hops(true).run().digest());
  }

  @OnEveryEngine
  void allEventsOfThatTimeHappen(Engine engine) {
    Simulation simulation =
        Script.simulation(
            3,
            setup -> {
              Stop stop = setup.stop();
              return new Script(
                  lp -> lp.send(lp.id(), lp.id() == 0 ? 5 : 6),
                  (lp, event) -> {
                    stop.request(lp);
                    lp.send((lp.id() + 1) % 3, lp.id() < 2 ? 0 : Math.ulp(5.0));
                  });
            });

    Result result = Runs.inLockstep(engine, simulation);

    assertThat(result.events().committed()).isEqualTo(3);
    assertThat(result.time()).isEqualTo(5);
  }

  @Test
  void verifyFollowsARunToItsStop() {
    assertThat(hops(true).verify().digest()).isEqualTo(hops(true).run().digest());
  }

  /** LP 0 stops the run at its last visit. The lookahead tempts engines to commit beyond it. */
  private static Simulation hops(boolean stops) {
    return Script.simulation(
        6,
        setup -> {
          setup.lookahead(1);
          Stop stop = stops ? setup.stop() : lp -> {};
          LongState seen = setup.longState("seen");
          Counter visits = setup.statistics().counter("visits");
          return new Script(
              lp ->
                  IntStream.range(0, 5)
                      .forEach(token -> lp.send(lp.id(), lp.random().nextDouble())),
              (lp, event) -> {
                if (lp.id() == 0) {
                  visits.increment(lp);
                  if (seen.add(lp, 1) >= VISITS) {
                    stop.request(lp);
                  }
                }
                lp.send(lp.random().nextInt(6), 1 + lp.random().exponential(1));
              });
        });
  }
}
