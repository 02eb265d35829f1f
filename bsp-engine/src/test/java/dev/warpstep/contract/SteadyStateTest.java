package dev.warpstep.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.common.collect.Maps;
import com.google.common.math.DoubleMath;
import dev.warpstep.Engine;
import dev.warpstep.InvalidInputException;
import dev.warpstep.Result;
import dev.warpstep.Simulation;
import dev.warpstep.model.Counter;
import dev.warpstep.model.DoubleState;
import dev.warpstep.model.Level;
import dev.warpstep.model.LpKind;
import dev.warpstep.model.Model;
import dev.warpstep.model.Setup;
import dev.warpstep.model.Tally;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a model says of its horizon, and the warm-up that a run chooses from its own record. */
class SteadyStateTest {
  @TempDir Path folder;

  /**
   * Each of four LPs tallies a uniform value of mean 0.5 in every unit of time, and holds it as a
   * level. Before a time, the values are 10 more.
   */
  private static Simulation settling(double settled, Consumer<Setup> horizon) {
    return Simulation.of(
        "settling",
        setup -> {
          horizon.accept(setup);
          setup.lookahead(0.1);
          LpKind kind = setup.kind("gauge", 4);
          DoubleState held = kind.doubleState("held");
          Tally value = setup.statistics().tallyWithQuantiles("value");
          Tally die = setup.statistics().tallyWithQuantiles("die");
          Level level = setup.statistics().level("level");
          Counter rate = setup.statistics().rate("rate");
          Counter total = setup.statistics().counter("total");
          kind.onStart(lp -> lp.send(lp.id(), lp.random().nextDouble()));
          kind.on(
              (lp, event) -> {
                double drawn = lp.random().nextDouble() + (lp.now() < settled ? 10 : 0);
                value.observe(lp, drawn);
                die.observe(lp, Math.floor(6 * drawn) / 7);
                level.add(lp, drawn - held.get(lp));
                held.set(lp, drawn);
                rate.increment(lp);
                total.increment(lp);
                lp.send((lp.id() + 1) % 4, 0.1 + lp.random().exponential(0.9));
              });
          return new Model() {};
        });
  }

  @ParameterizedTest
  @CsvSource({"0, 8", "5, 16", "40, 128", "700, 1024"})
  void theChosenWarmupOutlastsTheStartAndGivesWhatAGivenOneWould(double settled, double longest) {
    Simulation simulation = settling(settled, Setup::steadyState).end(2500);

    Result chosen = Runs.sequentially(simulation);
    Result given = Runs.sequentially(simulation.warmup(chosen.run().warmup()));

    assertThat(chosen.run().automaticWarmup()).isTrue();
    assertThat(chosen.run().warmup()).isPositive().isBetween(settled, longest);
    assertThat(chosen.metric("value").maximum()).isLessThan(1);
    assertThat(chosen.warnings()).isEmpty();
    assertThat(Runs.mean(chosen, "total")).isEqualTo((double) chosen.events().committed());
    assertSameFigures(chosen, given);
  }

  @OnEveryEngine
  void everyEngineChoosesTheSame(Engine engine) {
    Simulation simulation = settling(40, Setup::steadyState).end(1000);

    Result result = Runs.on(engine, simulation);

    assertThat(result.run().warmup()).isEqualTo(Runs.sequentially(simulation).run().warmup());
    Runs.assertSameAnswer(result, Runs.sequentially(simulation));
  }

  @Test
  void aRunThatIsExtendedChoosesAsAnUndisturbedOneDoes() {
    Simulation simulation = settling(40, Setup::steadyState);
    Simulation stored = simulation.out(folder.toString()).checkpointEvery(100);
    Runs.on(Engine.ASYNC, stored.end(60));

    Result extended = stored.engine(Engine.SYNC).peers(2).end(3000).resume();
    Result undisturbed = Runs.sequentially(simulation.end(3000));

    assertThat(extended.run().warmup()).isEqualTo(undisturbed.run().warmup());
    assertSameFigures(extended, undisturbed);
    assertThatThrownBy(stored.end(4000).warmup(0)::resume).hasMessageContaining("warm-up was auto");
  }

  @Test
  void aWarmupOfZeroKeepsTheStartAndSoDoesAModelThatSaysNothing() {
    Result zero = Runs.sequentially(settling(40, Setup::steadyState).warmup(0).end(1000));
    Result silent = Runs.sequentially(settling(40, setup -> {}).end(1000));

    assertThat(zero.metric("value").mean()).isCloseTo(0.5 + 10 * 0.04, within(0.06));
    assertThat(silent.metrics()).isEqualTo(zero.metrics());
  }

  @Test
  void aModelThatRunsOutOfEventsKeepsItsStart() {
    Simulation once =
        Simulation.of(
            "once",
            setup -> {
              setup.steadyState();
              Tally value = setup.statistics().tally("value");
              setup.kind("job", 1).onStart(lp -> value.observe(lp, 3));
              return new Model() {};
            });

    Result result = once.end(1000).run();

    assertThat(result.run().warmup()).isZero();
    assertThat(result.metric("value").mean()).isEqualTo(3);
  }

  @Test
  void onlyASteadyStateIsToldToRunLonger() {
    Function<Consumer<Setup>, String> advice =
        horizon -> String.join(" ", Runs.sequentially(settling(650, horizon).end(1000)).warnings());

    assertThat(advice.apply(Setup::steadyState)).contains("Try an end time of about");
    assertThat(advice.apply(Setup::finiteHorizon))
        .contains("finite horizon", "'estimate'")
        .doesNotContain("end time");
    assertThat(advice.apply(setup -> {}))
        .contains("'estimate'", "steadyState()")
        .doesNotContain("end time");
  }

  @Test
  void aFiniteHorizonIsNotLengthenedForAPrecision() {
    assertThatThrownBy(
            settling(0, Setup::finiteHorizon).end(100).metrics("value").precision(0.01)::run)
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("horizon is finite");
    Consumer<Setup> steady = Setup::steadyState;
    assertThatThrownBy(settling(0, steady.andThen(Setup::finiteHorizon))::run)
        .hasMessageContaining("both a steady state and a finite horizon");
  }

  private static void assertSameFigures(Result actual, Result expected) {
    Maps.filterKeys(
            expected.metrics(), name -> expected.run().automaticWarmup() || !name.equals("total"))
        .forEach(
            (name, metric) ->
                assertThat(actual.metric(name))
                    .as(name)
                    .usingRecursiveComparison()
                    .comparingOnlyFields(
                        "mean", "count", "minimum", "maximum", "last", "quantiles", "distribution")
                    .withEqualsForType(
                        (Double one, Double other) -> DoubleMath.fuzzyEquals(one, other, 1e-10),
                        Double.class)
                    .isEqualTo(metric));
  }
}
