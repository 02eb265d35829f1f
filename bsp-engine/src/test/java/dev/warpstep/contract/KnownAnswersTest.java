package dev.warpstep.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.warpstep.Engine;
import dev.warpstep.Metric;
import dev.warpstep.Result;
import dev.warpstep.Simulation;
import dev.warpstep.internal.run.driver.Lockstep;
import dev.warpstep.testmodels.Adder;
import dev.warpstep.testmodels.CallCentre;
import dev.warpstep.testmodels.Hold;
import java.util.function.IntUnaryOperator;
import org.junit.jupiter.api.Test;

/** Answers from theory and arithmetic. */
class KnownAnswersTest {
  private static final double HOLD_END = 1000;
  private static final Simulation HOLD_ON_16_PEERS =
      Simulation.of(Hold.class)
          .parameter("lps", 16)
          .parameter("density", 8)
          .peers(16)
          .end(HOLD_END);

  @Test
  void syncTakesAsManySuperstepsAsTheEventHorizonPredicts() {
    Result.Supersteps steps = Lockstep.run(HOLD_ON_16_PEERS.engine(Engine.SYNC)).supersteps();

    assertThat(steps.eventProcessing() / HOLD_END).isCloseTo(8.94, withinPercentage(3));
    assertThat(steps.minReduction()).isEqualTo(steps.eventProcessing());
  }

  @Test
  void asyncComesWithinATenthOfTheFewestSuperstepsPossible() {
    Result.Supersteps steps =
        Lockstep.run(HOLD_ON_16_PEERS.engine(Engine.ASYNC).optimism(2)).supersteps();

    assertThat(steps.eventProcessing() / HOLD_END).isBetween(0.97 * 3.83, 1.10 * 3.83);
    assertThat(steps.minReduction()).isZero();
  }

  @OnEveryEngine
  void theAdderAdds(Engine engine) {
    Result result = Runs.inLockstep(engine, Simulation.of(Adder.class));

    assertThat(Runs.mean(result, "right")).isEqualTo(Adder.VECTORS);
    assertThat(Runs.mean(result, "wrong")).isZero();
  }

  @Test
  void theCallCentreFollowsErlangA() {
    double waiting = erlangA(callers -> Math.max(0, callers - CallCentre.AGENTS));
    double talking = erlangA(callers -> Math.min(callers, CallCentre.AGENTS));

    Result result = Runs.sequentially(Simulation.of(CallCentre.class).warmup(100).end(200_000));

    assertEstimates(result, "talking", talking);
    assertEstimates(result, "waiting", waiting);
    assertEstimates(result, "abandoned", waiting / CallCentre.MEAN_PATIENCE);
    assertEstimates(result, "waitingTime", waiting * CallCentre.MEAN_GAP);
  }

  /** Two half-widths are about four standard errors. */
  private static void assertEstimates(Result result, String name, double exact) {
    Metric metric = result.metrics().get(name);
    assertThat(metric.halfWidth()).as(name).isStrictlyBetween(0.0, 0.02 * exact);
    assertThat(metric.mean()).as(name).isCloseTo(exact, within(2 * metric.halfWidth()));
  }

  /** Returns the long-run mean of a function of the number of callers, by birth-death balance. */
  private static double erlangA(IntUnaryOperator ofCallers) {
    double weight = 1;
    double weights = 1;
    double sum = 0;
    for (int callers = 1; callers < 200; callers++) {
      int talking = Math.min(callers, CallCentre.AGENTS);
      double leaving =
          talking / CallCentre.MEAN_TALK + (callers - talking) / CallCentre.MEAN_PATIENCE;
      weight /= CallCentre.MEAN_GAP * leaving;
      weights += weight;
      sum += weight * ofCallers.applyAsInt(callers);
    }
    return sum / weights;
  }
}
