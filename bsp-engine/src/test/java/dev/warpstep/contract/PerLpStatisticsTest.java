package dev.warpstep.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.warpstep.Engine;
import dev.warpstep.InvalidInputException;
import dev.warpstep.Result;
import dev.warpstep.Simulation;
import dev.warpstep.model.Level;
import dev.warpstep.model.Lp;
import dev.warpstep.model.Setup;
import dev.warpstep.model.Statistics;
import dev.warpstep.model.Tally;
import dev.warpstep.testmodels.Script;
import java.nio.file.Path;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Statistics with a value for each LP, and aliases, give what separate declarations give. */
class PerLpStatisticsTest {
  private static final int LPS = 6;

  private static Simulation hopping(Function<Setup, BiConsumer<Lp, Double>> statistics) {
    return Script.simulation(
            LPS,
            setup -> {
              BiConsumer<Lp, Double> recorder = statistics.apply(setup);
              setup.lpNames(lp -> "n" + lp);
              setup.lookahead(0.1);
              return new Script(
                  lp -> lp.send(lp.id(), 0),
                  (lp, event) -> {
                    recorder.accept(lp, lp.random().nextDouble());
                    lp.send(lp.random().nextInt(LPS), 0.1 + lp.random().exponential(1));
                  });
            })
        .warmup(3)
        .end(100);
  }

  /** LP 2's own counter puts the range's cells at different places in the rows. */
  private static BiConsumer<Lp, Double> declaredOnce(Setup setup) {
    setup.statistics(2).counter("odd");
    Statistics each = setup.statisticsPerLp(1, LPS - 1);
    Level level = each.level("level");
    Tally all = setup.statistics().tallyWithQuantiles("all");
    Tally tally = each.tallyWithQuantiles("tally");
    setup.metricAlias("again", "all");
    setup.metricAlias("third", "n3.level");
    return (lp, value) -> {
      all.observe(lp, value);
      if (lp.id() > 0) {
        level.add(lp, value);
        tally.observe(lp, value);
      }
    };
  }

  private static BiConsumer<Lp, Double> declaredSingly(Setup setup) {
    setup.statistics(2).counter("odd");
    Level[] levels = new Level[LPS];
    Tally[] tallies = new Tally[LPS];
    for (int lp = 1; lp < LPS; lp++) {
      levels[lp] = setup.statistics(lp).level("n" + lp + ".level");
      tallies[lp] = setup.statistics(lp).tallyWithQuantiles("n" + lp + ".tally");
    }
    Tally all = setup.statistics().tallyWithQuantiles("all");
    Tally again = setup.statistics().tallyWithQuantiles("again");
    Level third = setup.statistics(3).level("third");
    return (lp, value) -> {
      all.observe(lp, value);
      again.observe(lp, value);
      if (lp.id() > 0) {
        levels[lp.id()].add(lp, value);
        tallies[lp.id()].observe(lp, value);
      }
      if (lp.id() == 3) {
        third.add(lp, value);
      }
    };
  }

  @OnEveryEngine
  void theMetricsAndTheirOrderAreThoseOfSingleDeclarations(Engine engine) {
    Result expected = Runs.sequentially(hopping(PerLpStatisticsTest::declaredSingly));

    Result result = Runs.inLockstep(engine, hopping(PerLpStatisticsTest::declaredOnce));

    assertThat(result.metrics()).hasSize(14).containsExactlyEntriesOf(expected.metrics());
  }

  @Test
  void aCheckpointOfSingleDeclarationsResumesWithAliases(@TempDir Path folder) {
    Simulation singly = hopping(PerLpStatisticsTest::declaredSingly);
    Runs.sequentially(singly.end(90).checkpointEvery(1000).out(folder.toString()));

    assertThat(
            hopping(PerLpStatisticsTest::declaredOnce)
                .peers(2)
                .out(folder.toString())
                .resume()
                .metrics())
        .isEqualTo(Runs.sequentially(singly).metrics());
  }

  @Test
  void misuseIsNamed() {
    assertRefused(setup -> setup.statisticsPerLp(4, 3), "unknown LP 6");
    assertRefused(setup -> setup.statisticsPerLp(-1, 3), "unknown LP -1");
    assertRefused(setup -> setup.statisticsPerLp(0, -3), "statistics of -3 LPs");
    assertRefused(
        setup -> setup.metricAlias("a", "b"), "'a' an alias of 'b', which it has not declared");
    assertRefused(
        setup -> {
          setup.statisticsPerLp().counter("x");
          setup.statistics().counter("n1.x");
        },
        "'n1.x' twice");
    assertThatThrownBy(
            () ->
                Runs.sequentially(
                    hopping(setup -> setup.statisticsPerLp(1, 2).tally("t")::observe)))
        .hasMessageContaining("the statistic 't' belongs to LPs 1 to 2.");
  }

  private static void assertRefused(Consumer<Setup> declaration, String words) {
    Simulation simulation =
        hopping(
            setup -> {
              declaration.accept(setup);
              return (lp, value) -> {};
            });
    assertThatThrownBy(simulation::run)
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(words);
  }
}
