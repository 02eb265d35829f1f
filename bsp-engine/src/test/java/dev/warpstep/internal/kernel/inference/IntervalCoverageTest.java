package dev.warpstep.internal.kernel.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.warpstep.Horizon;
import dev.warpstep.Metric;
import dev.warpstep.internal.kernel.statistics.PeerStatistics;
import dev.warpstep.internal.model.access.StatisticKind;
import dev.warpstep.internal.model.declaration.Statistic;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The M/M/1 queue with arrivals at rate 0.5 and service at rate 1, whose answers are exact. */
class IntervalCoverageTest {
  private static final int SEEDS = 1000;
  private static final double ARRIVAL_RATE = 0.5;
  private static final double WARMUP = 100;
  private static final double END = 20_000;
  private static final List<Statistic> STATISTICS =
      List.of(
          new Statistic("population", StatisticKind.LEVEL, 0),
          new Statistic("responseTime", StatisticKind.QUANTILE_TALLY, 0),
          new Statistic("throughput", StatisticKind.RATE, 0));
  private static final List<Map<String, Metric>> RUNS =
      IntStream.range(0, SEEDS).mapToObj(IntervalCoverageTest::simulate).toList();

  @ParameterizedTest
  @CsvSource({"population, 1", "responseTime, 2", "throughput, 0.5"})
  void intervalsCoverTheExactValueNineteenTimesInTwenty(String name, double exact) {
    long covered =
        RUNS.stream()
            .map(run -> run.get(name))
            .filter(metric -> Math.abs(metric.mean() - exact) <= metric.halfWidth())
            .count();
    double standardError = Math.sqrt(0.95 * 0.05 / SEEDS);
    assertThat((double) covered / SEEDS).isCloseTo(0.95, within(4 * standardError));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.5, 0.9, 0.95, 0.99})
  void responseTimeIsExponential(double probability) {
    double average =
        RUNS.stream()
            .collect(
                Collectors.averagingDouble(
                    run -> run.get("responseTime").quantiles().get(probability)));
    assertThat(average).isCloseTo(-Math.log(1 - probability) / 0.5, withinPercentage(2));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.5, 0.9, 0.95, 0.99})
  void aQuantilesIntervalCoversItAtLeastNineTimesInTen(double probability) {
    double exact = -Math.log(1 - probability) / 0.5;

    assertThat(
            RUNS.stream().map(run -> run.get("responseTime").quantileIntervals().get(probability)))
        .filteredOn(interval -> interval.low() <= exact && exact <= interval.high())
        .hasSizeGreaterThan(SEEDS * 9 / 10);
  }

  @Test
  void theDistributionFunctionIsTheExponentials() {
    Map<Double, Double> function = RUNS.get(0).get("responseTime").distribution();

    assertThat(function)
        .hasSizeBetween(20, 42)
        .allSatisfy(
            (value, share) ->
                assertThat(share).isCloseTo(1 - Math.exp(-0.5 * value), within(0.03)));
  }

  private static Map<String, Metric> simulate(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    PeerStatistics peer = PeerStatistics.ofOneLp(STATISTICS, WARMUP, END);
    Deque<Double> arrivals = new ArrayDeque<>();
    double arrival = random.nextExponential() / ARRIVAL_RATE;
    double departure = Double.POSITIVE_INFINITY;
    while (Math.min(arrival, departure) < END) {
      if (arrival < departure) {
        peer.observe(0, 0, arrival, 1);
        departure = arrivals.isEmpty() ? arrival + random.nextExponential() : departure;
        arrivals.add(arrival);
        arrival += random.nextExponential() / ARRIVAL_RATE;
      } else {
        peer.observe(0, 0, departure, -1);
        peer.observe(1, 0, departure, departure - arrivals.remove());
        peer.observe(2, 0, departure, 1);
        departure =
            arrivals.isEmpty() ? Double.POSITIVE_INFINITY : departure + random.nextExponential();
      }
    }
    return new Metrics(peer.closedAt(END), Horizon.UNSTATED, true, false).byName();
  }
}
