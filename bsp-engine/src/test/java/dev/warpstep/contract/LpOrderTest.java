package dev.warpstep.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.warpstep.Engine;
import dev.warpstep.Result;
import dev.warpstep.Simulation;
import dev.warpstep.SimulationException;
import dev.warpstep.internal.kernel.execution.Observer;
import dev.warpstep.internal.run.driver.Lockstep;
import dev.warpstep.internal.run.driver.ObservedRun;
import dev.warpstep.model.Lp;
import dev.warpstep.testmodels.GeneratedModel;
import dev.warpstep.testmodels.Relay;
import dev.warpstep.testmodels.Shape;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Within a safe window the engine may run LP by LP. Only a model that watches from outside can
 * tell.
 */
class LpOrderTest {
  private static final int LPS = 200;
  private static final double END = 60;

  private final AtomicLong stepsBack = new AtomicLong();
  private final ThreadLocal<Double> lastTime = ThreadLocal.withInitial(() -> 0.0);

  private void watch(Lp lp, long count) {
    stepsBack.addAndGet(lp.now() < lastTime.get() ? 1 : 0);
    lastTime.set(lp.now());
  }

  private static Result inTimeOrder(Simulation simulation) {
    return ObservedRun.run(simulation, scene -> Observer.IN_TIME_ORDER);
  }

  @Test
  void theSequentialEngineLeavesTheOrderOfTimeOnlyWithLookahead() {
    Runs.sequentially(Relay.simulation(LPS, 0, this::watch).end(END));
    assertThat(stepsBack).hasValue(0);

    lastTime.remove();
    inTimeOrder(Relay.simulation(LPS, 2, this::watch).end(END));
    assertThat(stepsBack).hasValue(0);

    lastTime.remove();
    Runs.sequentially(Relay.simulation(LPS, 2, this::watch).end(END));
    assertThat(stepsBack.get()).isGreaterThan(500);
  }

  @OnEveryEngine
  void answersOutputsAndLogsAreThoseOfTheOrderOfTime(Engine engine, @TempDir Path folder) {
    Simulation relay =
        Relay.simulation(LPS, 2, (lp, count) -> {})
            .warmup(5)
            .end(2 * END)
            .logEvents("0-20", 0, 1000);
    Result expected = inTimeOrder(relay.out(folder.resolve("reference").toString()));

    for (int limit : new int[] {0, 100}) {
      Path out = folder.resolve("run" + limit);
      Runs.assertSameAnswer(
          Runs.inLockstep(engine, relay.eventLimit(limit).out(out.toString())), expected);
      for (String file : List.of("output/hops.csv", "output/event-log.csv")) {
        assertThat(out.resolve(file))
            .hasSameBinaryContentAs(folder.resolve("reference").resolve(file));
      }
    }
  }

  @Property(seed = "7", tries = 6, shrinking = ShrinkingMode.OFF)
  void timersRecordsAndAntiMessagesKeepEachLpsOrder(@ForAll long seed) {
    Shape shape = Shape.withEverything(120).withLookahead(0.5);
    Simulation simulation =
        Simulation.of("generated", setup -> new GeneratedModel(setup, shape))
            .seed(seed)
            .end(25)
            .peers(2);
    Result expected = inTimeOrder(simulation);

    Runs.assertSameAnswer(Runs.sequentially(simulation), expected);
    for (Simulation variant :
        List.of(
            simulation.engine(Engine.SYNC), simulation.optimism(0), simulation.optimism(0.55))) {
      Runs.assertSameAnswer(Lockstep.run(variant), expected);
    }
  }

  /** In the window that holds both, LP 0 has its turn first and fails later. */
  @OnEveryEngine
  void theEarliestFailureIsReportedThoughItsLpComesLast(Engine engine) {
    Simulation failing =
        Relay.simulation(
                LPS,
                2,
                (lp, count) -> {
                  if (lp.now() >= (lp.id() < LPS / 2 ? 101.5 : 101)) {
                    throw new SimulationException("late");
                  }
                })
            .end(1000);
    String expected = catchThrowable(() -> inTimeOrder(failing)).getMessage();

    assertThat(expected).matches("LP 1\\d\\d failed at time 101: late\\. That was .*");
    assertThatThrownBy(() -> Runs.inLockstep(engine, failing)).hasMessage(expected);
    assertThatThrownBy(failing::run).hasMessage(expected);
  }

  @Test
  void aRunThatIsStoppedWithinAWindowEndsAtOneTimeForAllLps() {
    AtomicLong events = new AtomicLong();
    Simulation relay = Relay.simulation(LPS, 2, (lp, count) -> events.incrementAndGet()).end(1e6);

    Result stopped =
        relay.peers(2).automaticEngine().eventLimit(77).stopWhen(() -> events.get() > 10_000).run();

    assertThat(stopped.digest()).isEqualTo(inTimeOrder(relay.end(stopped.time())).digest());
  }
}
