package dev.warpstep.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.warpstep.Engine;
import dev.warpstep.Simulation;
import dev.warpstep.SimulationException;
import dev.warpstep.internal.run.driver.Lockstep;
import dev.warpstep.model.EventType;
import dev.warpstep.model.LongState;
import dev.warpstep.model.Lp;
import dev.warpstep.model.LpKind;
import dev.warpstep.model.Model;
import dev.warpstep.model.Resource;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Delays that the clock cannot resolve fail the run, and other short ones do not. */
class ClockResolutionTest {
  /** In seconds since 1970, where the clock's step is 2.4e-7. */
  private static final double TODAY = 1.7e9;

  private static final String REFUSAL = "the clock cannot resolve";

  /** An M/D/1 queue at load 0.5, whose mean wait is half a service time. */
  private static Simulation line(double start, double service) {
    return Simulation.of(
        "line",
        setup -> {
          LpKind port = setup.kind("port", 1);
          Resource sender = new Resource(port, "sender", 1);
          LongState frames = port.longState("frames");
          port.onStart(lp -> lp.sendAt(lp.id(), start));
          port.on(
              (lp, event) -> {
                sender.request(lp, 0, service);
                if (frames.add(lp, 1) < 50_000) {
                  lp.send(lp.id(), lp.random().exponential(2 * service));
                }
              });
          return new Model() {};
        });
  }

  /** Six LPs pass tokens about at the pace of 1 from a start, and act at each. */
  private static Simulation ring(double start, ToDoubleFunction<Lp> sideDelay) {
    return Simulation.of(
            "ring",
            setup -> {
              LpKind node = setup.kind("node", 6);
              EventType token = setup.eventType("token");
              setup.lookahead(0.1);
              node.onStart(lp -> lp.sendAt(lp.id(), start, token));
              node.on(
                  token,
                  (lp, event) -> {
                    lp.send(lp.random().nextInt(6), 0.1 + lp.random().exponential(0.9), token);
                    lp.send(lp.id(), sideDelay.applyAsDouble(lp));
                  });
              node.on((lp, event) -> {});
              return new Model() {};
            })
        .end(start + 500);
  }

  private static Simulation chain(double start, Consumer<Lp> sendNext) {
    return Simulation.of(
        "chain",
        setup -> {
          LpKind link = setup.kind("link", 1);
          LongState steps = link.longState("steps");
          link.onStart(lp -> lp.sendAt(lp.id(), start));
          link.on(
              (lp, event) -> {
                if (steps.add(lp, 1) < 5000) {
                  sendNext.accept(lp);
                }
              });
          return new Model() {};
        });
  }

  private static String failureOf(Runnable run) {
    return catchThrowableOfType(SimulationException.class, run::run).getMessage();
  }

  @ParameterizedTest
  @ValueSource(doubles = {5e-8, 3e-7, 1e-6, 1e-6 / 3})
  void serviceThatIsSwallowedOrRoundedCoarselyFails(double service) {
    assertThat(failureOf(() -> Runs.sequentially(line(TODAY, service))))
        .contains(REFUSAL, "at time 1700000000", "steps of 2.38E-7", "nearer to time 0");
    assertThat(Runs.mean(Runs.sequentially(line(0, service)), "sender.wait"))
        .isCloseTo(service / 2, withinPercentage(5));
  }

  @Test
  void serviceThatALateClockResolvesGivesTheRightWait() {
    assertThat(Runs.mean(Runs.sequentially(line(TODAY, 2e-4)), "sender.wait"))
        .isCloseTo(1e-4, withinPercentage(5));
  }

  @Test
  void aFixedDelayFailsAtOnceAndIsNamed() {
    assertThat(failureOf(() -> Runs.sequentially(chain(1.7e18, lp -> lp.send(0, 100)))))
        .contains("at time 1.7E18", "its delay of 100,", "steps of 256");
  }

  @OnEveryEngine
  void shortRandomDelaysAmongLongOnesFailAtTheSameEvent(Engine engine) {
    Simulation ring =
        ring(TODAY, lp -> lp.random().exponential(lp.random().chance(0.5) ? 2e-7 : 9));

    assertThat(failureOf(() -> Runs.inLockstep(engine, ring)))
        .contains(REFUSAL)
        .isEqualTo(failureOf(() -> Runs.sequentially(ring)));
  }

  @Test
  void theFailureIsTheSameAcrossMovesAndACheckpoint(@TempDir Path folder) {
    Simulation ring = ring(TODAY, lp -> lp.random().exponential(2e-7));
    Simulation stored = ring.out(folder.toString()).checkpointEvery(1000);
    String expected = failureOf(() -> Runs.sequentially(ring));

    Runs.sequentially(stored.end(TODAY + 10));

    assertThatThrownBy(() -> stored.engine(Engine.SYNC).peers(2).resume()).hasMessage(expected);
    assertThatThrownBy(
            () -> Lockstep.run(ring.engine(Engine.ASYNC).peers(4), new RandomMoves(1, 4, 2)))
        .hasMessage(expected);
  }

  @Test
  void timesThatTheModelAddsUpItselfFail() {
    Simulation chain = chain(TODAY, lp -> lp.sendAt(0, lp.now() + lp.random().exponential(3e-7)));

    assertThat(failureOf(() -> Runs.sequentially(chain))).contains(REFUSAL);
  }

  @OnEveryEngine
  void theTinyDrawsOfAWideDistributionAreNoFault(Engine engine) {
    // Nearly half of these are below the clock's step.
    Simulation ring = ring(TODAY, lp -> lp.random().gamma(0.05, 20));

    Runs.assertSameAnswer(Runs.inLockstep(engine, ring), Runs.sequentially(ring));
  }

  @Test
  void remaindersTieBreakersAndExactDelaysAreNoFault() {
    ToDoubleFunction<Lp> workLeft = lp -> Math.abs(0.3 - ((lp.now() + 0.3) - lp.now()));

    for (Simulation sound :
        new Simulation[] {
          ring(1000, workLeft),
          ring(TODAY, lp -> Double.MIN_VALUE),
          ring(TODAY, lp -> Math.ulp(lp.now())),
          chain(1.7e15, lp -> lp.send(0, 1)),
          chain(1.7e15, lp -> lp.sendAt(0, lp.now() + 1))
        }) {
      assertThat(Runs.sequentially(sound).events().committed()).isGreaterThanOrEqualTo(5000);
    }
  }
}
