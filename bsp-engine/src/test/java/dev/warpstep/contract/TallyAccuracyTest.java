package dev.warpstep.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.warpstep.Doubt;
import dev.warpstep.Engine;
import dev.warpstep.Metric;
import dev.warpstep.Result;
import dev.warpstep.Simulation;
import dev.warpstep.model.Level;
import dev.warpstep.model.LongState;
import dev.warpstep.model.Lp;
import dev.warpstep.model.Tally;
import dev.warpstep.testmodels.Script;
import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Tallies with a large offset, with no spread, with a heavy tail, and with no bound. */
class TallyAccuracyTest {
  @TempDir Path folder;

  /** Three LPs each tally a value in every unit of time. */
  private static Simulation tallying(ToDoubleFunction<Lp> draw) {
    return Script.simulation(
        3,
        setup -> {
          Tally value = setup.statistics().tally("value");
          return new Script(
              lp -> lp.send(lp.id(), lp.random().nextDouble()),
              (lp, event) -> {
                value.observe(lp, draw.applyAsDouble(lp));
                lp.send((lp.id() + 1) % 3, 1);
              });
        });
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e6, 1.7e9, -4e12})
  void anOffsetMovesTheMeanAndNothingElse(double offset) {
    Metric plain =
        Runs.sequentially(tallying(lp -> lp.random().normal(0.3, 1)).end(400_000)).metric("value");
    Metric moved =
        Runs.sequentially(tallying(lp -> offset + lp.random().normal(0.3, 1)).end(400_000))
            .metric("value");

    assertThat(moved.mean() - offset).isCloseTo(plain.mean(), within(1e-5 + 2 * Math.ulp(offset)));
    assertThat(moved.halfWidth()).isCloseTo(plain.halfWidth(), within(1e-8 + Math.ulp(offset)));
    assertThat(moved.constant()).isFalse();
  }

  @OnEveryEngine
  void largeValuesGiveTheSameBitsEverywhereAndAcrossAResume(Engine engine) {
    Simulation mixed = tallying(lp -> lp.random().exponential(2e6)).end(300);
    Simulation stored = mixed.out(folder.toString()).checkpointEvery(100);
    Runs.on(engine, stored.end(170));

    Runs.assertSameAnswer(Runs.inLockstep(engine, mixed), Runs.sequentially(mixed));
    assertThat(Runs.mean(stored.engine(Engine.ASYNC).peers(2).resume(), "value"))
        .isCloseTo(Runs.mean(Runs.sequentially(mixed), "value"), withinPercentage(1e-11));
  }

  @Test
  void aLevelWithAnOffsetKeepsItsInterval() {
    DoubleFunction<Metric> around =
        offset ->
            Runs.sequentially(
                    Script.simulation(
                            1,
                            setup -> {
                              Level level = setup.statistics().level("level");
                              LongState up = setup.longState("up");
                              return new Script(
                                  lp -> {
                                    level.add(lp, offset);
                                    lp.send(0, 0);
                                  },
                                  (lp, event) -> {
                                    level.add(lp, up.add(lp, 1) % 2 == 1 ? 1 : -1);
                                    lp.send(0, lp.random().exponential(1));
                                  });
                            })
                        .end(10_000))
                .metric("level");

    assertThat(around.apply(1e11).halfWidth())
        .isCloseTo(around.apply(0).halfWidth(), withinPercentage(1));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.7, 3e11})
  void aValueThatNeverVariedHasNoInterval(double value) {
    Metric metric =
        Runs.sequentially(tallying(lp -> (lp.now() + value) - lp.now()).end(5000)).metric("value");

    assertThat(metric.constant()).isTrue();
    assertThat(metric.mean()).isCloseTo(value, withinPercentage(1e-9));
    assertThat(metric.halfWidth()).isNaN();
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.8, 1.2, 1.5})
  void fewRunsOfParetoValuesMissInSilence(double shape) {
    Simulation pareto =
        tallying(lp -> StrictMath.exp(lp.random().exponential(1 / shape))).end(5000);
    double exact = shape > 1 ? shape / (shape - 1) : Double.POSITIVE_INFINITY;

    List<Metric> metrics =
        IntStream.rangeClosed(1, 100)
            .mapToObj(seed -> Runs.sequentially(pareto.seed(seed)).metric("value"))
            .toList();

    assertThat(metrics)
        .filteredOn(
            metric -> Math.abs(metric.mean() - exact) > metric.halfWidth() && !metric.doubtful())
        .hasSizeLessThanOrEqualTo(10);
    assertThat(metrics)
        .filteredOn(metric -> metric.doubt() == Doubt.HEAVY_TAIL)
        .hasSizeGreaterThan(50);
  }

  @Test
  void rareEventsAreNoHeavyTail() {
    Simulation rare = tallying(lp -> lp.random().chance(1e-3) ? 1 : 0).end(2000);

    assertThat(
            IntStream.rangeClosed(1, 50)
                .mapToObj(seed -> Runs.sequentially(rare.seed(seed)).metric("value")))
        .noneMatch(metric -> metric.doubt() == Doubt.HEAVY_TAIL);
  }

  @Test
  void aSlowFallIsDoubtedEvenWithNoRandomNumber() {
    Simulation falling =
        Script.simulation(
            1,
            setup -> {
              Tally value = setup.statistics().tally("value");
              return new Script(
                  lp -> lp.send(0, 0),
                  (lp, event) -> {
                    value.observe(lp, 900 - lp.now() / 10);
                    lp.send(0, 1);
                  });
            });

    assertThat(Runs.sequentially(falling.end(1000)).metric("value").doubt())
        .isEqualTo(Doubt.UNSETTLED);
  }

  @Test
  void aValueThatKeepsGrowingIsCalledSo() {
    Result result =
        Runs.sequentially(tallying(lp -> lp.now() * lp.random().nextDouble()).end(1000));

    assertThat(result.metric("value").doubt()).isEqualTo(Doubt.GROWTH);
    assertThat(result.warnings()).singleElement().asString().contains("no steady state", "value");
  }
}
