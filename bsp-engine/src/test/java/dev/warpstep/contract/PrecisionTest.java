package dev.warpstep.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.warpstep.Engine;
import dev.warpstep.Metric;
import dev.warpstep.Result;
import dev.warpstep.Simulation;
import dev.warpstep.model.Level;
import dev.warpstep.model.Tally;
import dev.warpstep.testmodels.Script;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PrecisionTest {
  @TempDir Path folder;

  /**
   * Tokens hop between four LPs. Each hop tallies a value of mean 1, which is 10 more before a
   * time.
   */
  private static Simulation hops(double settled) {
    return Script.simulation(
            4,
            setup -> {
              Tally value = setup.statistics().tallyWithQuantiles("value");
              setup.statistics().counter("total");
              return new Script(
                  lp -> lp.send(lp.id(), 1),
                  (lp, event) -> {
                    value.observe(lp, lp.random().exponential(1) + (lp.now() < settled ? 10 : 0));
                    lp.send(lp.random().nextInt(4), lp.random().exponential(1));
                  });
            })
        .end(100);
  }

  private static Simulation precise() {
    return hops(0).metrics("value").precision(0.02);
  }

  @OnEveryEngine
  void everyEngineGoesOnToTheSameEndAndIsThenThatPrecise(Engine engine) {
    Result result = Runs.inLockstep(engine, precise());

    Runs.assertSameAnswer(result, Runs.sequentially(precise().out(folder.toString())));
    assertThat(result.metric("value").halfWidth())
        .isLessThanOrEqualTo(0.02 * result.metric("value").mean());
    // 2% takes (1.96 / 0.02)² values, and four come in each unit of time.
    assertThat(result.time()).isBetween(2401 / 3.0, 2401 * 3.0);
    assertThat(result.digest()).isEqualTo(Runs.sequentially(hops(0).end(result.time())).digest());
    assertThat(result.warnings()).isEmpty();
  }

  @Test
  void anInterruptedRunGoesOnToTheSameEnd() {
    Simulation simulation = precise().engine(Engine.SYNC).peers(2).out(folder.toString());
    AtomicInteger asked = new AtomicInteger();

    Result stopped = simulation.stopWhen(() -> asked.incrementAndGet() > 500).run();
    Result resumed =
        simulation.end(stopped.run().end()).maxEnd(1e5).engine(Engine.SEQUENTIAL).resume();

    assertThat(stopped.run().end()).isGreaterThan(100);
    assertThat(stopped.warnings())
        .anyMatch(warning -> warning.contains("NOT reached before the run was stopped"));
    Runs.assertSameAnswer(resumed, Runs.sequentially(precise()));
  }

  @Test
  void theCapEndsTheRunWithAWarning() {
    Result result = Runs.sequentially(precise().maxEnd(333));

    assertThat(result.time()).isEqualTo(333);
    assertThat(result.warnings()).singleElement().asString().contains("2% was NOT reached", "333");
  }

  @Test
  void aNarrowIntervalThatIsInDoubtIsNotEnough() {
    Simulation drifting = hops(900).end(1000);
    Metric first = Runs.sequentially(drifting).metric("value");

    assertThat(first.doubtful()).isTrue();
    assertThat(first.halfWidth()).isLessThan(0.9 * first.mean());
    assertThat(Runs.sequentially(drifting.metrics("value").precision(0.9)).time())
        .isGreaterThan(1000);
  }

  @Test
  void aPrecisionIsOfTheSteadyStateWithAnAutomaticWarmup() {
    Result result =
        Runs.sequentially(hops(150).end(300).automaticWarmup().metrics("value").precision(0.02));

    assertThat(result.run().warmup()).isBetween(150.0, 600.0);
    assertThat(result.metric("value").mean()).isCloseTo(1, within(0.04));
  }

  @Test
  void aModelThatDrainsWithinItsWarmupSaysSo() {
    Simulation once =
        Script.simulation(
            1,
            setup -> {
              Tally value = setup.statistics().tally("value");
              return new Script(lp -> lp.send(0, 3), (lp, event) -> value.observe(lp, 1));
            });

    assertThat(Runs.sequentially(once.warmup(5).end(9)).warnings())
        .singleElement()
        .asString()
        .contains("end at time 3, before the warm-up of 5");
    assertThat(Runs.sequentially(once.warmup(2).end(9)).warnings()).isEmpty();
  }

  @Test
  void aPassingProcessHasNoSoundInterval() {
    Simulation decay =
        Script.simulation(
            20_000,
            setup -> {
              Level alive = setup.statistics().level("alive");
              return new Script(
                  lp -> {
                    alive.add(lp, 1);
                    lp.send(lp.id(), lp.random().exponential(1));
                  },
                  (lp, event) -> alive.add(lp, -1));
            });

    assertThat(Runs.sequentially(decay.end(40)).warnings())
        .singleElement()
        .asString()
        .contains("ran out of events", "alive");
  }

  @Test
  void misuseIsNamed() {
    assertThatThrownBy(hops(0).precision(0.1)::run)
        .hasMessageContaining("needs the name of a metric");
    assertThatThrownBy(precise().metrics("total")::run).hasMessageContaining("'total' is a total");
    assertThatThrownBy(precise().metrics("valve")::run).hasMessageContaining("metric 'valve'");
    assertThatThrownBy(precise().end(Double.POSITIVE_INFINITY)::run)
        .hasMessageContaining("finite end time");
    assertThatThrownBy(() -> precise().precision(5)).hasMessageContaining("such as 0.01 for 1%");
  }
}
