package dev.warpstep.internal.kernel.inference;

import static dev.warpstep.internal.model.access.StatisticKind.COUNTER;
import static dev.warpstep.internal.model.access.StatisticKind.LEVEL;
import static dev.warpstep.internal.model.access.StatisticKind.QUANTILE_TALLY;
import static dev.warpstep.internal.model.access.StatisticKind.RATE;
import static dev.warpstep.internal.model.access.StatisticKind.TALLY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.warpstep.Horizon;
import dev.warpstep.Metric;
import dev.warpstep.internal.kernel.placement.Placement;
import dev.warpstep.internal.kernel.statistics.Accumulators;
import dev.warpstep.internal.kernel.statistics.MergedStatistics;
import dev.warpstep.internal.kernel.statistics.PeerStatistics;
import dev.warpstep.internal.kernel.statistics.StatisticsPlan;
import dev.warpstep.internal.model.access.StatisticKind;
import dev.warpstep.internal.model.declaration.Statistic;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class MetricsTest {
  /** Student's t at 97.5% with 19 degrees of freedom, from the printed tables. */
  private static final double T_19 = 2.093;

  private record Observation(int statistic, int lp, double time, double value) {}

  @ParameterizedTest
  @CsvSource({"COUNTER, 12", "RATE, 0.6", "TALLY, 4", "QUANTILE_TALLY, 4"})
  void countsFromTheWarmupUpToAndIncludingTheEnd(StatisticKind kind, double mean) {
    assertThat(measure(kind, 10, 30, 30, 9.99, 100, 10, 2, 17.5, 3, 30, 7).mean()).isEqualTo(mean);
  }

  @Test
  void levelStartsFromTheChangesBeforeTheWarmup() {
    // 3 on [10, 12.5), 5 on [12.5, 25) and 1 on [25, 33).
    Metric metric = measure(LEVEL, 10, 33, 33, 1, 4, 2, -1, 12.5, 2, 25, -4, 33, 50);
    assertThat(metric.mean()).isEqualTo((3 * 2.5 + 5 * 12.5 + 8) / 23);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1000, Double.POSITIVE_INFINITY})
  void runThatStopsEarlyClosesThereWithoutAnInterval(double end) {
    Metric level = measure(LEVEL, 2, end, 10, 0, 1, 6, 2);
    assertThat(level.mean()).isEqualTo(2);
    assertThat(level.halfWidth()).isNaN();
    assertThat(measure(RATE, 2, end, 10, 6, 4).mean()).isEqualTo(0.5);
  }

  @ParameterizedTest
  @EnumSource(names = "COUNTER", mode = EnumSource.Mode.EXCLUDE)
  void hasNothingToAverageIfTheRunStopsWithinTheWarmup(StatisticKind kind) {
    assertThat(
            List.of(
                measure(kind, 10, 30, 5, 1, 1),
                measure(kind, 10, 30, 10, 1, 1),
                measure(kind, 10, 5, 5, 1, 1)))
        .allSatisfy(
            metric -> {
              assertThat(List.of(metric.mean(), metric.halfWidth(), metric.minimum()))
                  .containsOnly(Double.NaN);
              assertThat(metric.quantiles()).isEmpty();
            });
  }

  @Test
  void counterAndTallyWithOneObservedBatchHaveNoInterval() {
    assertThat(measure(COUNTER, 0, 20, 20, 1, 1, 5, 2).halfWidth()).isNaN();
    assertThat(measure(TALLY, 0, 20, 20, 1, 1, 1.5, 2).halfWidth()).isNaN();
  }

  @ParameterizedTest
  @EnumSource(names = {"RATE", "TALLY", "LEVEL"})
  void halfWidthIsStudentsOverTheFullBatches(StatisticKind kind) {
    // The batch means are 1 to 20 in no order, and their sample variance is 35.
    int[] means = {7, 19, 2, 12, 16, 4, 10, 20, 1, 14, 9, 17, 5, 11, 3, 18, 8, 15, 6, 13};
    double[] pairs = new double[40];
    for (int batch = 0; batch < 20; batch++) {
      pairs[2 * batch] = batch;
      pairs[2 * batch + 1] = means[batch] - (kind == LEVEL && batch > 0 ? means[batch - 1] : 0);
    }
    List<Statistic> statistics = List.of(new Statistic("x", kind, 0));
    PeerStatistics peer =
        PeerStatistics.of(
            new StatisticsPlan(statistics, 1, 0, false, 20, Optional.empty(), false),
            Placement.of(new int[1], 1).shareOf(0));

    assertThat(measure(peer, 20, pairs).halfWidth())
        .isCloseTo(T_19 * Math.sqrt(35.0 / 20), within(1e-4));
  }

  @Test
  void aFewValuesHaveExactQuantilesByNearestRankAndTheirExtremes() {
    // The example of the nearest-rank method: 15, 20, 35, 40, 50 have the median 35.
    Metric metric = measure(QUANTILE_TALLY, 1, 9, 9, 0, -7, 1, 40, 2, 15, 3, 50, 4, 35, 5, 20);

    assertThat(metric.quantiles()).isEqualTo(Map.of(0.5, 35.0, 0.9, 50.0, 0.95, 50.0, 0.99, 50.0));
    assertThat(List.of(metric.count(), metric.minimum(), metric.maximum()))
        .containsExactly(5.0, 15.0, 50.0);
    assertThat(metric.quantileIntervals().get(0.99).high()).isInfinite();
  }

  @Test
  void theRankOfAWholeProductIsThatProduct() {
    double[] pairs =
        IntStream.rangeClosed(1, 100)
            .flatMap(value -> IntStream.of(0, value))
            .asDoubleStream()
            .toArray();

    assertThat(measure(QUANTILE_TALLY, 0, 1, 1, pairs).quantiles().values())
        .containsExactly(50.0, 90.0, 95.0, 99.0);
  }

  @Test
  void equalValuesAndAbsentEventsGetPoissonsBound() {
    double[] ones =
        IntStream.range(0, 100).flatMap(time -> IntStream.of(time, 1)).asDoubleStream().toArray();

    // No event in a Poisson process bounds its mean by -ln 0.025.
    double none = -Math.log(0.025);
    assertThat(measure(TALLY, 0, 100, 100, ones).halfWidth())
        .isCloseTo(none / 100, withinPercentage(0.1));
    assertThat(measure(RATE, 0, 50, 50).halfWidth()).isCloseTo(none / 50, withinPercentage(0.1));
    assertThat(measure(LEVEL, 0, 50, 50, 0, 1).halfWidth()).isNaN();
    ones[41] = 0;
    assertThat(measure(TALLY, 0, 100, 100, ones).halfWidth())
        .isCloseTo((5.572 - 1) / 100, withinPercentage(0.1));
  }

  @Test
  void quantilesAreWithinOnePercentOfTheSamples() {
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 100; trial++) {
      double shift = random.nextInt(6);
      double scale = Math.pow(10, random.nextInt(-200, 200));
      double[] values = random.doubles(1001).map(u -> scale * (-Math.log(1 - u) - shift)).toArray();
      double[] pairs =
          Arrays.stream(values).flatMap(v -> Arrays.stream(new double[] {0, v})).toArray();
      Arrays.sort(values);
      Map<Double, Double> quantiles = measure(QUANTILE_TALLY, 0, 1, 1, pairs).quantiles();
      assertThat(quantiles.keySet()).containsExactly(0.5, 0.9, 0.95, 0.99);
      quantiles.forEach(
          (p, value) ->
              assertThat(value).isCloseTo(values[(int) Math.round(p * 1000)], withinPercentage(1)));
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1, -1, Double.MAX_VALUE, -Double.MAX_VALUE})
  void quantilesTakeTheWholeRangeOfDoubles(double value) {
    assertThat(measure(QUANTILE_TALLY, 0, 1, 1, 0, value).quantiles().get(0.5))
        .isCloseTo(value, within(Math.abs(value) / 100));
  }

  @Test
  void singleLpStatisticsKeepToTheirOwnCells() {
    List<Statistic> statistics =
        List.of(
            new Statistic("z", COUNTER, 2),
            new Statistic("all", COUNTER, Statistic.EVERY_LP),
            new Statistic("a", COUNTER, 0),
            new Statistic("m", COUNTER, 2));
    List<Observation> observations =
        List.of(
            new Observation(0, 2, 1, 1),
            new Observation(1, 1, 1, 2),
            new Observation(1, 2, 1, 4),
            new Observation(2, 0, 1, 8),
            new Observation(3, 2, 1, 16));
    Map<String, Metric> metrics = run(statistics, observations, new int[] {1, 0, 1}, 3);
    assertThat(metrics.keySet()).containsExactly("z", "all", "a", "m");
    assertThat(metrics.values()).extracting(Metric::mean).containsExactly(1.0, 6.0, 8.0, 16.0);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 7, 40})
  void everyPartitionAndInterleavingGivesTheSameBits(int peers) {
    int lps = 12;
    SplittableRandom random = new SplittableRandom(peers);
    List<Statistic> statistics = new ArrayList<>();
    for (StatisticKind kind : StatisticKind.values()) {
      statistics.add(new Statistic("one " + kind, kind, random.nextInt(lps)));
      statistics.add(new Statistic("all " + kind, kind, Statistic.EVERY_LP));
    }
    List<Observation> observations = new ArrayList<>();
    for (int i = 0; i < 20_000; i++) {
      int statistic = random.nextInt(statistics.size());
      int owner = statistics.get(statistic).lp();
      int lp = owner == Statistic.EVERY_LP ? random.nextInt(lps) : owner;
      double value = Math.scalb(random.nextDouble(-1, 2), random.nextInt(-20, 20));
      observations.add(new Observation(statistic, lp, random.nextDouble(100), value));
    }
    observations.sort(Comparator.comparingDouble(Observation::time));
    Map<String, Metric> alone = run(statistics, observations, new int[lps], 1);

    observations.sort(Comparator.comparingInt(Observation::lp).reversed());
    int[] peerOfLp = random.ints(lps, 0, peers).toArray();
    assertThat(run(statistics, observations, peerOfLp, peers)).containsExactlyEntriesOf(alone);
    assertThat(alone.values()).allSatisfy(metric -> assertThat(metric.mean()).isFinite());
  }

  /** Measures one statistic of one LP, from pairs of time and value. */
  private static Metric measure(
      StatisticKind kind, double warmup, double end, double closeTime, double... pairs) {
    return measure(
        PeerStatistics.ofOneLp(List.of(new Statistic("x", kind, 0)), warmup, end),
        closeTime,
        pairs);
  }

  private static Metric measure(PeerStatistics peer, double closeTime, double... pairs) {
    for (int i = 0; i < pairs.length; i += 2) {
      peer.observe(0, 0, pairs[i], pairs[i + 1]);
    }
    return new Metrics(peer.closedAt(closeTime), Horizon.UNSTATED, true, false).byName().get("x");
  }

  private static Map<String, Metric> run(
      List<Statistic> statistics, List<Observation> observations, int[] peerOfLp, int peerCount) {
    List<Accumulators> peers = new ArrayList<>();
    for (int peer : IntStream.range(0, peerCount).toArray()) {
      PeerStatistics share =
          PeerStatistics.of(
              new StatisticsPlan(
                  statistics, peerOfLp.length, 0.7, false, 100, Optional.empty(), true),
              Placement.of(peerOfLp, peerCount).shareOf(peer));
      for (Observation seen : observations) {
        if (peerOfLp[seen.lp()] == peer) {
          share.observe(seen.statistic(), seen.lp(), seen.time(), seen.value());
        }
      }
      peers.add(share.accumulators());
    }
    return new Metrics(new MergedStatistics(peers, 100), Horizon.UNSTATED, true, false).byName();
  }
}
