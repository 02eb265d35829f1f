package dev.warpstep.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.warpstep.Engine;
import dev.warpstep.Result;
import dev.warpstep.Simulation;
import dev.warpstep.SimulationException;
import dev.warpstep.internal.run.driver.Lockstep;
import dev.warpstep.model.Counter;
import dev.warpstep.model.LongField;
import dev.warpstep.model.LongQueue;
import dev.warpstep.model.LongState;
import dev.warpstep.model.Lp;
import dev.warpstep.model.Model;
import dev.warpstep.model.Setup;
import dev.warpstep.testmodels.Script;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Handlers that run away: in a state that never occurs, and in a loop of zero delays. */
class RunawayTest {
  /** What a handler does to cut a length of 100 into steps, which never ends if they are 0 long. */
  private enum Cutting {
    RECURSE,
    SEND,
    SEND_AND_CATCH,
    ENQUEUE,
    ALLOCATE
  }

  static Stream<Arguments> enginesAndCuttings() {
    return Stream.of(Engine.SYNC, Engine.ASYNC, Engine.BREATHING)
        .flatMap(
            engine -> Stream.of(Cutting.values()).map(cutting -> Arguments.of(engine, cutting)));
  }

  @ParameterizedTest
  @MethodSource("enginesAndCuttings")
  void aStateThatNeverOccursDoesNoHarm(Engine engine, Cutting cutting) {
    AtomicInteger falseStates = new AtomicInteger();
    Simulation simulation =
        Script.simulation(2, setup -> cutter(setup, cutting, falseStates)).end(10).optimism(100);

    Result result = Runs.inLockstep(engine, simulation);

    assertThat(falseStates).hasPositiveValue();
    assertThat(Runs.mean(result, "pieces")).isEqualTo(4);
    Runs.assertSameAnswer(result, Runs.sequentially(simulation));
  }

  @OnEveryEngine
  void aHandlerThatRightlySendsVeryMuchRunsOnceItIsCertain(Engine engine) {
    int count = 200_000;
    Script script =
        new Script(
            lp -> lp.send(lp.id(), 1 + lp.id()),
            (lp, event) -> {
              for (int sent = 0; lp.now() == 2 && sent < count; sent++) {
                lp.send(sent % 2, 5);
              }
            });

    Result result = Runs.inLockstep(engine, Script.simulation(2, setup -> script).optimism(100));

    assertThat(result.events().committed()).isEqualTo(count + 2);
  }

  @OnEveryEngine
  void aWideLoopIsNamedWithItsLps(Engine engine) {
    assertNamedAsLoop(engine, 3000, 1, 0);
  }

  @OnEveryEngine
  void aBranchingLoopIsNamedWithItsLps(Engine engine) {
    assertNamedAsLoop(engine, 1, 3, 0);
  }

  @Test
  void aLoopIsFoundWhileAnEarlierEventWaitsInItsWindow() {
    assertNamedAsLoop(Engine.SEQUENTIAL, 3000, 1, 10);
  }

  @ParameterizedTest
  @EnumSource(names = {"SEQUENTIAL", "SYNC"})
  void aBurstOfAMillionSimultaneousEventsIsNoLoop(Engine engine) {
    assertThat(Runs.inLockstep(engine, tree(20, setup -> {})).events().committed())
        .isEqualTo((1 << 20) - 1);
  }

  @OnEveryEngine
  void speculationDoesNotMakeABurstWithinTheLimitLookLikeALoop(Engine engine) {
    Simulation burst = tree(15, setup -> setup.simultaneousEvents(1 << 16));

    assertThat(Runs.inLockstep(engine, burst).events().committed()).isEqualTo((1 << 15) - 1);
  }

  private static Simulation tree(int levels, Consumer<Setup> declarations) {
    return Script.simulation(
        8,
        setup -> {
          declarations.accept(setup);
          LongField level = setup.longField("level");
          return new Script(
              lp -> sendFrom(0, lp, 1),
              (lp, event) -> {
                for (int child = 0; child < 2 && event.get(level) < levels - 1; child++) {
                  lp.send(lp.random().nextInt(8), 0).with(level, event.get(level) + 1);
                }
              });
        });
  }

  @Test
  void breathingTimeWarpLimitsItsRiskOnFewBusyLps() {
    Script hold =
        new Script(
            lp ->
                IntStream.range(0, 4096)
                    .forEach(token -> lp.send(lp.id(), lp.random().exponential(1))),
            (lp, event) -> lp.send(lp.random().nextInt(16), lp.random().exponential(1)));

    Result result =
        Lockstep.run(Script.simulation(16, setup -> hold).end(1).engine(Engine.BREATHING).peers(2));

    assertThat(result.commitEfficiency()).isGreaterThan(0.99);
  }

  /** The loop is among the LPs 0 to 2, and LP 3 has no part in it. */
  private static void assertNamedAsLoop(Engine engine, int width, int branches, double lookahead) {
    Simulation simulation =
        Script.simulation(
            4,
            setup -> {
              setup.simultaneousEvents(50_000);
              setup.lookahead(lookahead);
              return new Script(
                  lp ->
                      IntStream.range(0, lp.id() == 3 ? 1 : width)
                          .forEach(token -> lp.send(lp.id(), lp.id() == 3 ? 1 : 1.5)),
                  (lp, event) -> {
                    for (int sent = 0; lp.id() < 3 && sent < branches; sent++) {
                      lp.send(lookahead > 0 ? lp.id() : (lp.id() + 1 + sent) % 3, 0);
                    }
                  });
            });

    assertThatThrownBy(() -> Runs.inLockstep(engine, simulation))
        .isInstanceOf(SimulationException.class)
        .hasMessageContainingAll("zero-delay loop at time 1.5", "LP 0")
        .hasMessageNotContaining("LP 3");
  }

  private static void sendFrom(int sender, Lp lp, double delay) {
    if (lp.id() == sender) {
      lp.send(sender, delay);
    }
  }

  /** LP 0 tells LP 1 the step in time, but LP 1 can run ahead of the message. */
  private static Model cutter(Setup setup, Cutting cutting, AtomicInteger falseStates) {
    LongState step = setup.longState("step");
    LongField told = setup.longField("told");
    LongQueue marks = setup.longQueue("marks");
    Counter pieces = setup.statistics().counter("pieces");
    return new Script(
        lp -> lp.send(lp.id(), 1 + 2 * lp.id()),
        (lp, event) -> {
          if (lp.id() == 0) {
            lp.send(1, 1).with(told, 25);
          } else if (event.get(told) > 0) {
            step.set(lp, event.get(told));
          } else {
            falseStates.addAndGet(step.get(lp) == 0 ? 1 : 0);
            pieces.add(lp, cut(lp, cutting, step.get(lp), marks));
          }
        });
  }

  private static int cut(Lp lp, Cutting cutting, long step, LongQueue marks) {
    return switch (cutting) {
      case RECURSE -> cutRecursively(lp, 100, step, marks);
      case SEND -> repeat(step, () -> lp.send(0, 50));
      case SEND_AND_CATCH ->
          catchThrowable(() -> repeat(step, () -> lp.send(0, 50))) == null ? 4 : -1;
      case ENQUEUE -> repeat(step, () -> marks.addLast(lp, 1));
      case ALLOCATE -> new long[step == 0 ? Integer.MAX_VALUE : (int) (100 / step)].length;
    };
  }

  /** Calls the kernel at every level, so that the stack overflows inside it. */
  private static int cutRecursively(Lp lp, long left, long step, LongQueue marks) {
    if (left <= 0) {
      return 0;
    }
    marks.addLast(lp, left);
    lp.send(0, 50);
    return 1 + cutRecursively(lp, left - step, step, marks);
  }

  private static int repeat(long step, Runnable action) {
    int count = 0;
    for (long done = 0; done < 100; done += step) {
      action.run();
      count++;
    }
    return count;
  }
}
