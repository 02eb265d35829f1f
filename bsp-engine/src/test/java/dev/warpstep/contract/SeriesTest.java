package dev.warpstep.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.warpstep.Engine;
import dev.warpstep.Result;
import dev.warpstep.Simulation;
import dev.warpstep.TimeSeries;
import dev.warpstep.internal.files.filesystem.Storage;
import dev.warpstep.internal.files.result.StoredRun;
import dev.warpstep.internal.run.driver.Lockstep;
import dev.warpstep.model.Counter;
import dev.warpstep.model.Level;
import dev.warpstep.model.Tally;
import dev.warpstep.testmodels.GeneratedModel;
import dev.warpstep.testmodels.Script;
import dev.warpstep.testmodels.Shape;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SeriesTest {
  @TempDir Path folder;

  /** Each of three LPs ticks at 0.5, 1.5 and so on, and is "on" from an even tick to the next. */
  private static Simulation ticks(String name, int count) {
    return Script.simulation(
        3,
        setup -> {
          Counter total = setup.statistics().counter(name);
          Counter rate = setup.statistics().rate("rate");
          Tally times = setup.statistics().tally("times");
          Level on = setup.statistics().level("on");
          setup.metricAlias("again", "on");
          return new Script(
              lp -> lp.send(lp.id(), 0.5),
              (lp, event) -> {
                total.increment(lp);
                rate.add(lp, 2);
                times.observe(lp, lp.now());
                on.add(lp, (int) lp.now() % 2 == 0 ? 1 : -1);
                if (lp.now() < count - 1) {
                  lp.send(lp.id(), 1);
                }
              });
        });
  }

  @OnEveryEngine
  void eachKindOfMetricMatchesACountByHandFromTimeZeroOn(Engine engine) {
    TimeSeries series = Runs.on(engine, ticks("total", 6).warmup(2).end(10).series(3)).series();

    assertThat(series.times()).containsExactly(0.0, 3.0, 6.0, 9.0, 10.0);
    assertThat(series.of("total")).containsExactly(9.0, 9.0, 0.0, 0.0);
    assertThat(series.of("rate")).containsExactly(6.0, 6.0, 0.0, 0.0);
    assertThat(series.of("times")).containsExactly(1.5, 4.5, Double.NaN, Double.NaN);
    assertThat(series.of("on")).containsExactly(1.5, 1.5, 0.0, 0.0).isEqualTo(series.of("again"));
  }

  @Test
  void generatedModelsHaveOneSeriesOnAllEnginesThroughMovesAndAResume() {
    for (int seed = 1; seed <= 12; seed++) {
      Shape shape = Shape.generate(seed);
      Simulation plain =
          Simulation.of("generated", setup -> new GeneratedModel(setup, shape))
              .seed(seed)
              .warmup(seed % 2)
              .end(6);
      Simulation simulation = plain.series(0.37);
      Result expected = Runs.sequentially(simulation);
      String out = folder.resolve("run" + seed).toString();

      assertThat(expected.metrics()).isEqualTo(Runs.sequentially(plain).metrics());
      Runs.parallelEngines()
          .forEach(engine -> Runs.assertSameAnswer(Runs.inLockstep(engine, simulation), expected));
      Runs.assertSameAnswer(
          Lockstep.run(simulation.engine(Engine.ASYNC).peers(4), new RandomMoves(seed, 4, 5)),
          expected);
      Runs.inLockstep(Engine.SYNC, simulation.end(3.1).checkpointEvery(100).out(out));
      assertThat(simulation.engine(Engine.SEQUENTIAL).out(out).resume().series())
          .isEqualTo(expected.series());
    }
  }

  @OnEveryEngine
  void aPeriodThatIsTooShortIsDoubledWithAWarningAndLosesNothing(Engine engine) {
    Result result = Runs.inLockstep(engine, ticks("total", 40).series(1e-4));

    assertThat(result.series().times().get(1)).isEqualTo(2e-4);
    assertThat(5 * result.series().of("total").size()).isBetween(500_000, 1_000_000);
    assertThat(result.series().of("total").stream().mapToDouble(Double::doubleValue).sum())
        .isEqualTo(120);
    assertThat(result.warnings()).singleElement().asString().contains("period 0.0002, not 0.0001");
  }

  @Test
  void theFileHasARowForEachWindowAndReadsBackWithItsNameAsText() throws IOException {
    String name = "=A1,\"x\"";
    Result result =
        Runs.sequentially(ticks(name, 6).end(0.9).series(0.3, name).out(folder.toString()));

    assertThat(Files.readAllLines(folder.resolve("series.csv")))
        .containsExactly(
            "\"formatVersion\",\"metric\",\"time\",\"until\",\"value\"",
            "1,\"'=A1,\"\"x\"\"\",0,0.3,0",
            "1,\"'=A1,\"\"x\"\"\",0.3,0.6,3",
            "1,\"'=A1,\"\"x\"\"\",0.6,0.9,0");
    assertThat(StoredRun.findIn(Storage.folder(folder.toString())).get(0).series(List.of(name)))
        .isEqualTo(result.series());
  }

  @Test
  void aUsersOwnTableIsNeitherReplacedNorDeleted() throws IOException {
    Path own = Files.writeString(folder.resolve("series.csv"), "day,cases\n");
    Simulation simulation =
        ticks("total", 2).engine(Engine.SEQUENTIAL).out(folder.toString()).overwrite(true);

    simulation.run();
    simulation.run();

    assertThatThrownBy(simulation.series(1)::run)
        .hasMessageContaining("'series.csv', which is not Warpstep's");
    assertThat(own).hasContent("day,cases");
  }

  @Test
  void misuseIsNamed() {
    Simulation simulation =
        ticks("total", 6).engine(Engine.SEQUENTIAL).end(2).out(folder.toString());
    simulation.checkpointEvery(100).run();

    assertThatThrownBy(() -> simulation.series(0))
        .hasMessageContaining("period of the series must be finite and above 0");
    assertThatThrownBy(simulation.series(1, "totl")::run).hasMessageContaining("metric 'totl'");
    assertThatThrownBy(simulation.series(1)::resume)
        .hasMessageContaining("the series was off at the checkpoint");
  }
}
