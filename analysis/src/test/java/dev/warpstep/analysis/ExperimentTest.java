package dev.warpstep.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.common.util.concurrent.Uninterruptibles;
import dev.warpstep.Engine;
import dev.warpstep.Metric;
import dev.warpstep.Result;
import dev.warpstep.Simulation;
import dev.warpstep.TimeSeries;
import dev.warpstep.model.Counter;
import dev.warpstep.model.EventType;
import dev.warpstep.model.Level;
import dev.warpstep.model.LpKind;
import dev.warpstep.model.Model;
import dev.warpstep.model.Tally;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExperimentTest {
  @TempDir Path folder;

  /** One mission, which succeeds by chance and lasts an exponential time plus a delay. */
  private static Simulation mission() {
    return Simulation.of(
            "mission",
            setup -> {
              double chance = setup.parameter("chance", "of success").asDouble(0.97);
              double delay = setup.parameter("seed", "a delay under an awkward name").asDouble(0);
              setup.parameter("label", "unused").asText("");
              LpKind one = setup.kind("one", 1);
              Tally ok = setup.statistics().tally("ok");
              Tally length = setup.statistics().tallyWithQuantiles("length");
              one.onStart(
                  lp -> {
                    length.observe(lp, delay + lp.random().exponential(1));
                    ok.observe(lp, lp.random().chance(chance) ? 1 : 0);
                  });
              return new Model() {};
            })
        .peers(2);
  }

  /** M/M/∞ from empty, with ten arrivals in a mean stay. They cease at a time. */
  private static Simulation infiniteServers(double closing) {
    return Simulation.of(
            "servers",
            setup -> {
              LpKind one = setup.kind("one", 1);
              EventType arrival = setup.eventType("arrival");
              EventType departure = setup.eventType("departure");
              Level jobs = setup.statistics().level("jobs");
              one.onStart(lp -> lp.send(0, lp.random().exponential(0.1), arrival));
              one.on(
                  arrival,
                  (lp, event) -> {
                    if (lp.now() < closing) {
                      jobs.add(lp, 1);
                      lp.send(0, lp.random().exponential(1), departure);
                      lp.send(0, lp.random().exponential(0.1), arrival);
                    }
                  });
              one.on(departure, (lp, event) -> jobs.add(lp, -1));
              return new Model() {};
            })
        .peers(2);
  }

  @Test
  void equalValuesProveNoPrecision() {
    Simulation nearlySure = mission().parameter("chance", 0.9995);
    Metric first = Estimation.of(nearlySure).run().metric("ok");
    EstimationResult precise =
        Estimation.of(mission().parameter("chance", 0.99))
            .replications(5)
            .metrics("ok")
            .precision(0.005)
            .run();

    assertThat(first.mean()).isEqualTo(1);
    assertThat(first.halfWidth()).isCloseTo(1 - Math.pow(0.025, 1.0 / 30), within(0.01));
    assertThat(precise.metric("ok").mean()).isLessThan(1).isCloseTo(0.99, within(0.01));
  }

  @Test
  void quantilesPoolTheReplicationsAndHaveIntervals() {
    Metric length = Estimation.of(mission()).replications(4000).run().metric("length");

    assertThat(length.quantiles())
        .hasSize(4)
        .allSatisfy(
            (p, value) -> {
              Metric.Interval interval = length.quantileIntervals().get(p);
              double width = interval.high() - interval.low();
              assertThat(value)
                  .isBetween(interval.low(), interval.high())
                  .isCloseTo(-Math.log(1 - p), within(width));
              assertThat(width).isLessThan(0.25 * value);
            });
    assertThat(length.minimum()).isBetween(0.0, 0.01);
    assertThat(length.maximum()).isGreaterThan(6);
  }

  @ParameterizedTest
  @ValueSource(doubles = {8, Double.POSITIVE_INFINITY})
  void theMeanCurveIsTheTransientOfInfiniteServers(double end) {
    TimeSeries series =
        Estimation.of(infiniteServers(3).end(end).series(0.5)).replications(1000).run().series();

    for (int window = 0; window < 16; window++) {
      double from = series.times().get(window);
      double decay = (Math.exp(-from) - Math.exp(-from - 0.5)) / 0.5;
      double exact = from < 3 ? 10 * (1 - decay) : 10 * (Math.exp(3) - 1) * decay;
      double halfWidth = series.halfWidths().get("jobs").get(window);
      assertThat(series.of("jobs").get(window)).isCloseTo(exact, within(2 * halfWidth));
      // The count at one time is Poisson, and a window's mean varies less.
      assertThat(halfWidth)
          .isBetween(0.6 * 1.96 * Math.sqrt(exact / 1000), 1.2 * 1.96 * Math.sqrt(exact / 1000));
    }
  }

  @Test
  void aGridHasEachCombinationAndPairsItsReplications() {
    EstimationGrid grid =
        Estimation.of(mission())
            .replications(400)
            .vary("chance", List.of(0.5, 0.55))
            .vary("seed", List.of(0, 1, 2))
            .runGrid();

    Metric gain = grid.at(0.55, 0).differenceFrom(grid.at(0.5, 0), "ok");

    assertThat(grid.points())
        .map(point -> String.join(" ", point.values()))
        .containsExactly("0.5 0", "0.5 1", "0.5 2", "0.55 0", "0.55 1", "0.55 2");
    assertThat(grid.at(0.5, 2).differenceFrom(grid.at(0.5, 1), "length").mean())
        .isCloseTo(1, within(1e-12));
    // On common random numbers the difference is 1 with chance 0.05, and else 0.
    assertThat(gain.halfWidth())
        .isCloseTo(1.96 * Math.sqrt(0.05 * 0.95 / 400), withinPercentage(25));
    assertThat(gain.mean()).isCloseTo(0.05, within(2 * gain.halfWidth()));
  }

  @Test
  void theTablesHaveARowForEachPointReplicationAndMetricWithTextAsText() throws IOException {
    EstimationGrid grid =
        Estimation.of(mission())
            .replications(3)
            .vary("label", List.of("=1+1", "b"))
            .vary("seed", List.of(0, 1, 2))
            .out(folder.toString())
            .runGrid();

    List<String> rows = Files.readAllLines(folder.resolve("replications.csv"));
    String[] last = rows.get(rows.size() - 1).split(",", -1);
    Result repeated = mission().parameter("seed", 2).seed(Long.parseLong(last[4])).run();

    assertThat(rows).hasSize(1 + 6 * 3 * 2);
    assertThat(rows.get(0))
        .isEqualTo(
            "\"formatVersion\",\"label\",\"parameter.seed\",\"replication\",\"seed\",\"metric\",\"value\"");
    assertThat(rows.get(1)).startsWith("1,\"'=1+1\",0,0,");
    assertThat(Double.parseDouble(last[6]))
        .isEqualTo(repeated.metric("length").mean())
        .isEqualTo(grid.at("b", 2).replications().get("length").get(2));
    assertThat(Files.readAllLines(folder.resolve("differences.csv")))
        .filteredOn(row -> row.startsWith("1,\"b\",2,") && row.contains("length"))
        .map(row -> row.substring("1,\"b\",2,".length(), row.indexOf(",\"length")))
        .containsExactly("\"'=1+1\",0", "\"'=1+1\",2", "\"b\",1");
    assertThat(grid.report()).contains(folder.resolve("report.html").toString());
  }

  @Test
  void progressRisesAndEndsWithLittleTimeLeft() {
    Simulation slow =
        Simulation.of(
                "slow",
                setup -> {
                  setup.parameter("point", "unused").asInt(0);
                  Counter count = setup.statistics().counter("count");
                  setup
                      .kind("one", 1)
                      .onStart(
                          lp -> {
                            Uninterruptibles.sleepUninterruptibly(Duration.ofMillis(210));
                            count.increment(lp);
                          });
                  return new Model() {};
                })
            .peers(1);
    List<EstimationProgress> seen = new ArrayList<>();

    Estimation.of(slow)
        .replications(2)
        .vary("point", List.of(1, 2))
        .onProgress(seen::add)
        .runGrid();

    assertThat(seen).map(EstimationProgress::share).containsExactly(0.25, 0.5, 0.75, 1.0);
    assertThat(seen.get(1).secondsLeft()).isCloseTo(seen.get(1).seconds(), withinPercentage(1e-6));
  }

  @Test
  void replicationsThatEndWithinTheWarmupAreCounted() {
    assertThat(Estimation.of(infiniteServers(1).warmup(50).end(60)).run().warnings())
        .singleElement()
        .asString()
        .contains("In 30 replications", "warm-up of 50");
  }

  @Test
  void javaComparesEnginesAndReportsOnStoredRuns() throws IOException {
    Simulation servers = infiniteServers(50).end(50).series(5);

    ComparisonResult comparison =
        Comparison.of(servers).engines(Engine.SEQUENTIAL, Engine.SYNC).out(folder.toString()).run();
    String alone = Report.of(folder.resolve("sync").toString()).write();

    assertThat(comparison.runs())
        .map(result -> result.run().engine())
        .containsExactly(Engine.SEQUENTIAL, Engine.SYNC);
    assertThat(comparison.difference()).isEmpty();
    assertThat(headingsOf(comparison.report().orElseThrow()))
        .containsSubsequence("Finding", "Time advance", "Metrics", "Over time");
    assertThat(headingsOf(alone))
        .containsSubsequence("Metrics", "Over time", "Finding", "Time advance");
  }

  private static List<String> headingsOf(String report) throws IOException {
    return Jsoup.parse(Path.of(report)).select("h2").eachText();
  }
}
