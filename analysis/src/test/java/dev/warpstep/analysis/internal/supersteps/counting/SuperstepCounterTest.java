package dev.warpstep.analysis.internal.supersteps.counting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.warpstep.Engine;
import dev.warpstep.Partition;
import dev.warpstep.Result;
import dev.warpstep.Simulation;
import dev.warpstep.internal.run.driver.Lockstep;
import dev.warpstep.models.ClosedNetwork;
import dev.warpstep.models.Phold;
import dev.warpstep.testing.SharedFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("slow")
class SuperstepCounterTest {
  private static Simulation model(String name, int lps, int density, double end) {
    return Simulation.of(
            Map.of("phold", Phold.class, "closed-network", ClosedNetwork.class).get(name))
        .parameter("lps", lps)
        .parameter("density", density)
        .end(end);
  }

  @Test
  void matchesTheReferenceTable() throws IOException {
    List<String> rows = Files.readAllLines(SharedFiles.path("reference/supersteps.csv"));
    assertThat(rows).hasSizeGreaterThan(30);
    rows.subList(1, rows.size()).parallelStream().forEach(SuperstepCounterTest::assertMatches);
  }

  private static void assertMatches(String row) {
    String[] cells = row.split(",");
    double[] value = Arrays.stream(cells).skip(1).mapToDouble(Double::parseDouble).toArray();
    double end = value[3];

    Simulation simulation = model(cells[0], (int) value[1], (int) value[2], end);

    // The smallest rows vary by 1% from seed to seed, as the table does, so they are averaged.
    List<Counts> runs = new ArrayList<>();
    for (long events = 0; events < 1_000_000; events += runs.get(0).events()) {
      runs.add(SuperstepCounter.count(simulation.seed(runs.size() + 1), (int) value[0]));
    }

    assertThat(mean(runs, run -> run.sync().supersteps() / end))
        .as(row)
        .isCloseTo(value[4], withinPercentage(3));
    assertThat(mean(runs, run -> run.async().supersteps() / end))
        .as(row)
        .isCloseTo(value[5], withinPercentage(3));
    assertThat(mean(runs, run -> run.sync().eventEfficiency()))
        .as(row)
        .isCloseTo(value[7], withinPercentage(5));
    assertThat(mean(runs, run -> run.async().eventEfficiency()))
        .as(row)
        .isCloseTo(value[8], withinPercentage(5));
  }

  private static double mean(List<Counts> runs, ToDoubleFunction<Counts> measure) {
    return runs.stream().mapToDouble(measure).average().orElseThrow();
  }

  @ParameterizedTest
  @CsvSource({
    "phold, 2, 2, BLOCK",
    "phold, 16, 16, BLOCK",
    "phold, 7, 100, RANDOM",
    "closed-network, 4, 64, ROUND_ROBIN",
    "closed-network, 9, 5, BLOCK"
  })
  void countsTheCyclesOfTheRealSyncEngineExactlyAndNoMoreForAsync(
      String name, int peers, int lps, Partition partition) {
    Simulation simulation = model(name, lps, 8, 100).partition(partition);

    Counts counts = SuperstepCounter.count(simulation, peers);

    Result real = simulation.engine(Engine.SYNC).peers(peers).run();
    assertThat(counts.sync().supersteps()).isEqualTo(real.supersteps().eventProcessing());
    assertThat(counts.sync().eventEfficiency()).isEqualTo(real.eventEfficiency());
    assertThat(counts.remoteEvents()).isEqualTo(real.events().remote());
    assertThat(counts.async().supersteps()).isLessThanOrEqualTo(counts.sync().supersteps());
  }

  @ParameterizedTest
  @CsvSource({"4, 4", "16, 16", "64, 64", "4, 64"})
  void realAsyncWithAWideWindowIsWithinATenthOfTheOptimum(int peers, int lps) {
    Simulation simulation = model("phold", lps, 8, 200);

    Counts counts = SuperstepCounter.count(simulation, peers);

    Result real = Lockstep.run(simulation.engine(Engine.ASYNC).peers(peers).optimism(2));
    long optimum = counts.async().supersteps();
    assertThat(real.supersteps().eventProcessing()).isBetween(optimum, (long) (1.1 * optimum));
  }

  @Test
  void withUnitDelaysBothTakeOneSuperstepPerUnitOfTime() {
    Simulation unit = model("phold", 16, 8, 100.5).parameter("lookahead", 1).parameter("mean", 0);

    Counts counts = SuperstepCounter.count(unit, 16);

    assertThat(counts.sync().supersteps()).isEqualTo(100);
    assertThat(counts.async().supersteps()).isEqualTo(100);
    for (Engine engine : List.of(Engine.SYNC, Engine.ASYNC)) {
      Result real = Lockstep.run(unit.engine(engine).peers(16).optimism(2));
      assertThat(real.supersteps().eventProcessing()).isEqualTo(100);
    }
  }

  @Test
  void theCriticalPathIsOneTokensTripOrTheBusiestOfIndependentLps() {
    Counts oneLp = SuperstepCounter.count(model("phold", 1, 8, 100), 1);
    Simulation independent = model("phold", 8, 2, 100).parameter("remote", 0);

    assertThat(oneLp.criticalPath()).isEqualTo(oneLp.events());
    assertThat(SuperstepCounter.count(independent, 8).criticalPath())
        .isEqualTo(independent.engine(Engine.SEQUENTIAL).run().busiestLps().get(0).events());
  }

  @Test
  void limitsCostSuperstepsAndAWindowOfOneEventIsSequential() {
    Machine free = Machine.of(4);
    List<Counts> counts =
        SuperstepCounter.count(
            model("phold", 4, 8, 100),
            List.of(free, free.withEventLimit(1), free.withWindow(1), free.withWindow(16)));
    long events = counts.get(0).events();

    assertThat(counts.get(1).async().busiestEvents())
        .isEqualTo(counts.get(1).async().supersteps())
        .isGreaterThanOrEqualTo(events / 4);
    assertThat(counts.get(2).async().supersteps()).isEqualTo(events);
    assertThat(counts.get(2).prematureEvents()).isZero();
    assertThat(counts.get(3).async().supersteps())
        .isStrictlyBetween(counts.get(0).async().supersteps(), events);
  }
}
