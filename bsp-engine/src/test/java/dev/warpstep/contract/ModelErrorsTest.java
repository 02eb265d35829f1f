package dev.warpstep.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.warpstep.Engine;
import dev.warpstep.Exchange;
import dev.warpstep.Result;
import dev.warpstep.Simulation;
import dev.warpstep.SimulationException;
import dev.warpstep.StopReason;
import dev.warpstep.model.Lp;
import dev.warpstep.model.Model;
import dev.warpstep.testmodels.Hold;
import dev.warpstep.testmodels.Script;
import java.util.List;
import java.util.function.Consumer;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;

class ModelErrorsTest {
  private static final List<String> NAMES = List.of("dock", "crane", "yard", "gate");
  private static final int CRANE = 1;

  @OnEveryEngine
  void aNegativeDelayIsNamedWithItsLpAndTime(Engine engine) {
    assertThat(failureOfCrane(engine, lp -> lp.send(0, -0.75))).contains("-0.75");
  }

  @OnEveryEngine
  void aNegativeDelayFailsEvenIfItIsTooSmallToChangeTheClock(Engine engine) {
    assertThat(failureOfCrane(engine, lp -> lp.send(0, -1e-30))).containsIgnoringCase("e-30");
  }

  @OnEveryEngine
  void aDelayThatIsNotANumberIsNamedWithItsLpAndTime(Engine engine) {
    assertThat(failureOfCrane(engine, lp -> lp.send(0, Double.NaN))).contains("NaN");
  }

  @OnEveryEngine
  void anUnknownLpIsNamedWithItsSenderAndTime(Engine engine) {
    assertThat(failureOfCrane(engine, lp -> lp.send(4, 1))).contains("4");
    assertThat(failureOfCrane(engine, lp -> lp.send(-7, 1))).contains("-7");
  }

  @OnEveryEngine
  void aPriorityOutOfRangeIsNamed(Engine engine) {
    assertThat(failureOfCrane(engine, lp -> lp.send(0, 1).priority(32_768))).contains("32768");
  }

  @OnEveryEngine
  void anEventForAnotherLpCannotBeATimer(Engine engine) {
    assertThat(failureOfCrane(engine, lp -> lp.send(0, 1).asTimer())).contains("timer");
  }

  @OnEveryEngine
  void anEndlessZeroDelayLoopWithinAnLpIsStoppedAndNamed(Engine engine) {
    assertThat(failureOfCrane(engine, lp -> lp.send(lp.id(), 0))).containsPattern("zero.delay");
  }

  @OnEveryEngine
  void anEndlessZeroDelayLoopAcrossPeersIsStoppedAndNamed(Engine engine) {
    Simulation pingPong = afterCraneWakes(lp -> lp.send(1 - lp.id(), 1e-30));

    assertThat(failure(() -> Runs.inLockstep(engine, pingPong)))
        .contains("crane", "2.5")
        .containsPattern("zero.delay");
  }

  @OnEveryEngine
  void theFirstCommittedExceptionFailsTheRunWithTheSameMessage(Engine engine) {
    Simulation simulation =
        Simulation.of(
            "failing",
            setup -> {
              Model hold = new Hold(setup);
              return new Script(
                  hold::start,
                  (lp, event) -> {
                    hold.handle(lp, event);
                    if (lp.now() > 3) {
                      throw new IllegalStateException("jammed on " + lp.random().nextLong());
                    }
                  });
            });
    String expected = failure(() -> Runs.sequentially(simulation));

    for (Exchange exchange : Exchange.values()) {
      assertThat(failure(() -> Runs.on(engine, simulation.exchange(exchange))))
          .contains("jammed on")
          .isEqualTo(expected);
    }
  }

  @OnEveryEngine
  void anExceptionAtTheEndTimeNeverHappens(Engine engine) {
    Result result = Runs.on(engine, afterCraneWakes(ModelErrorsTest::jam).end(2.5));

    assertThat(result.stopReason()).isEqualTo(StopReason.END_TIME);
  }

  @OnEveryEngine
  void theFirstStartHandlerThatThrowsIsNamed(Engine engine) {
    Simulation simulation = harbour(new Script(ModelErrorsTest::jam, (lp, event) -> {}));

    assertThat(failure(() -> Runs.on(engine, simulation))).contains("crane", "jammed");
  }

  @OnEveryEngine
  void theFirstFinishHandlerThatThrowsIsNamed(Engine engine) {
    Simulation simulation = harbour(new Script(lp -> {}, (lp, event) -> {}, ModelErrorsTest::jam));

    assertThat(failure(() -> Runs.on(engine, simulation))).contains("crane", "jammed");
  }

  @OnEveryEngine
  void aFinishHandlerCannotSend(Engine engine) {
    Simulation simulation = harbour(new Script(lp -> {}, (lp, event) -> {}, lp -> lp.send(0, 1)));

    assertThat(failure(() -> Runs.on(engine, simulation))).contains("dock", "finish");
  }

  /** Throws in every LP but the first, which shares its peer with the last. */
  private static void jam(Lp lp) {
    if (lp.id() >= CRANE) {
      throw new IllegalStateException("jammed");
    }
  }

  private static String failureOfCrane(Engine engine, Consumer<Lp> handler) {
    String message = failure(() -> Runs.on(engine, afterCraneWakes(handler)));
    assertThat(message).contains("crane", "2.5");
    return message;
  }

  private static Simulation afterCraneWakes(Consumer<Lp> handler) {
    Consumer<Lp> start =
        lp -> {
          if (lp.id() == 0) {
            lp.send(CRANE, 2.5);
          }
        };
    return harbour(new Script(start, (lp, event) -> handler.accept(lp))).end(3);
  }

  private static Simulation harbour(Model model) {
    return Script.simulation(
        NAMES.size(),
        setup -> {
          setup.lpNames(NAMES::get);
          return model;
        });
  }

  private static String failure(ThrowingCallable run) {
    SimulationException failure = catchThrowableOfType(SimulationException.class, run);
    assertThat(failure).as("the failure of the run").isNotNull();
    return failure.getMessage();
  }
}
