package dev.warpstep.models.internal.queueing;

import static dev.warpstep.models.internal.queueing.Networks.all;
import static dev.warpstep.models.internal.queueing.Networks.closed;
import static dev.warpstep.models.internal.queueing.Networks.exp;
import static dev.warpstep.models.internal.queueing.Networks.fcfs;
import static dev.warpstep.models.internal.queueing.Networks.fixed;
import static dev.warpstep.models.internal.queueing.Networks.open;
import static dev.warpstep.models.internal.queueing.Networks.simulation;
import static dev.warpstep.models.internal.queueing.Networks.source;
import static dev.warpstep.models.internal.queueing.Networks.to;
import static org.assertj.core.api.Assertions.assertThat;

import dev.warpstep.Doubt;
import dev.warpstep.Result;
import dev.warpstep.Simulation;
import dev.warpstep.models.internal.queueing.network.Network;
import dev.warpstep.models.internal.queueing.spec.Capacity;
import dev.warpstep.models.internal.queueing.spec.Discipline;
import dev.warpstep.models.internal.queueing.spec.Station;
import dev.warpstep.models.internal.queueing.time.Distribution;
import dev.warpstep.models.internal.queueing.time.MarkovArrivals;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.special.Gamma;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A seeded part of the sweep that {@code benchmarks/run coverage} makes. */
@Execution(ExecutionMode.CONCURRENT)
class TrustworthyIntervalsTest {
  private static final int SEEDS = 200;

  private static Simulation queue(double load, Distribution service) {
    return simulation(open(source(exp(1 / load), "q"), fcfs("q", service, to("out"))));
  }

  private static List<Result> runs(Simulation simulation) {
    return IntStream.rangeClosed(1, SEEDS).mapToObj(seed -> simulation.seed(seed).run()).toList();
  }

  private static boolean misses(Result result, double exact) {
    return !(Math.abs(result.metric("q.population").mean() - exact)
        <= result.metric("q.population").halfWidth());
  }

  @ParameterizedTest
  @CsvSource({"0.5, 1000, 1", "0.9, 1000, 1", "0.9, 10000, 1", "0.98, 10000, 1", "0.9, 10000, 0"})
  void fewRunsMissWithoutAWarning(double load, double end, int variability) {
    double pollaczekKhinchine = load + load * load * (1 + variability) / 2 / (1 - load);

    assertThat(runs(queue(load, variability == 1 ? exp(1) : fixed(1)).end(end)))
        .filteredOn(result -> misses(result, pollaczekKhinchine) && result.warnings().isEmpty())
        .hasSizeLessThanOrEqualTo(SEEDS / 10);
  }

  @ParameterizedTest
  @CsvSource({"pareto, 2.5, 3000", "pareto, 2.2, 1000", "lognormal, 3, 3000", "weibull, 0.3, 3000"})
  void fewRunsMissInSilenceWithAHeavyTail(String family, double shape, double end) {
    Distribution service =
        switch (family) {
          case "pareto" -> new Distribution.Pareto(shape, (shape - 1) / shape);
          case "lognormal" -> Distribution.Lognormal.withMoments(1, shape);
          default -> new Distribution.Weibull(shape, 1 / Gamma.gamma(1 + 1 / shape));
        };
    double meanSquare =
        switch (family) {
          case "pareto" -> (shape - 1) * (shape - 1) / (shape * (shape - 2));
          case "lognormal" -> 1 + shape * shape;
          default -> Gamma.gamma(1 + 2 / shape) / Math.pow(Gamma.gamma(1 + 1 / shape), 2);
        };
    double pollaczekKhinchine = 0.4 + 0.4 * 0.4 * meanSquare / 2 / 0.6;

    List<Result> runs = runs(queue(0.4, service).end(end));

    assertThat(runs)
        .filteredOn(
            result ->
                misses(result, pollaczekKhinchine) && !result.metric("q.population").doubtful())
        .hasSizeLessThanOrEqualTo(SEEDS / 10);
    assertThat(runs)
        .filteredOn(result -> result.metric("system.responseTime").doubt() == Doubt.HEAVY_TAIL)
        .isNotEmpty()
        .allMatch(result -> String.join(" ", result.warnings()).contains("heavy tail"));
  }

  @Test
  void aLongServiceThatARunSeldomDrawsMakesItDoubtful() {
    List<Double> times = List.of(1.0, 400.0);
    List<Double> chances = List.of(0.9999, 0.0001);

    assertThat(
            Stream.of(
                new Distribution.Empirical(times, chances),
                new Distribution.Hyperexponential(chances, times)))
        .allSatisfy(
            service ->
                assertThat(runs(queue(0.5, service).end(2000)))
                    .filteredOn(result -> !result.metric("q.population").doubtful())
                    .hasSizeLessThanOrEqualTo(SEEDS / 10));
  }

  @ParameterizedTest
  @CsvSource({"1e-5, SHORT_RUN", "0.5, NONE"})
  void arrivalsThatSeldomChangeTheirPhaseMakeARunTooShort(double switching, Doubt expected) {
    Distribution gaps =
        MarkovArrivals.modulatedPoisson(List.of(0.2, 0.8), List.of(switching, switching));

    Result result =
        simulation(open(source(gaps, "q"), fcfs("q", exp(1), to("out")))).end(20_000).run();

    assertThat(result.metric("q.population").doubt()).isEqualTo(expected);
  }

  @Test
  void aMildLognormalRaisesNoAlarm() {
    assertThat(runs(queue(0.5, Distribution.Lognormal.withMoments(1, 0.5)).end(3000)))
        .filteredOn(result -> !result.warnings().isEmpty())
        .hasSizeLessThanOrEqualTo(SEEDS / 20);
  }

  @Test
  void fewSoundRunsWarn() {
    assertThat(runs(queue(0.5, exp(1)).end(10_000)))
        .filteredOn(result -> !result.warnings().isEmpty())
        .hasSizeLessThanOrEqualTo(SEEDS / 10);
  }

  @Test
  void aShortRunIsToldOfALengthAtWhichItIsSound() {
    Result result = queue(0.9, exp(1)).end(5000).run();
    Matcher advice = Pattern.compile("end time of about (\\d+)").matcher(result.warnings().get(0));

    assertThat(result.metric("q.population").doubtful()).isTrue();
    assertThat(advice.find()).isTrue();
    assertThat(queue(0.9, exp(1)).end(Double.parseDouble(advice.group(1))).run().warnings())
        .isEmpty();
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.999, 1, 3.7, 16.01, 100})
  void aDeterministicQueueRaisesNoAlarm(double period) {
    Simulation clockwork =
        simulation(open(source(fixed(period), "q"), fcfs("q", fixed(0.7 * period), to("out"))));

    assertThat(DoubleStream.of(1000, 4100, 50_000))
        .allSatisfy(end -> assertThat(clockwork.end(end).run().warnings()).isEmpty());
  }

  @Test
  void anOverloadedQueueOfBoundedSizeRaisesNoAlarm() {
    Station lossy =
        Networks.queue(
            "q", 1, Discipline.FCFS, new Capacity(4, Capacity.WhenFull.DROP), exp(2), to("out"));

    assertThat(runs(simulation(open(source(exp(1), "q"), lossy)).end(4100)))
        .filteredOn(result -> !result.warnings().isEmpty())
        .hasSizeLessThanOrEqualTo(SEEDS / 20);
  }

  @Test
  void theSlowHalfOfTheJobsIsNamedWhileItIsUnfinished() {
    Distribution quickOrSlow = new Distribution.Empirical(List.of(2.0, 3000.0), List.of(0.5, 0.5));
    Simulation delay =
        simulation(
            open(source(fixed(1), "q"), new Station.Delay("q", all(quickOrSlow), to("out"))));

    assertThat(delay.warmup(0).end(2000).run().warnings())
        .anyMatch(
            warning -> warning.matches("(4[6-9]|5[0-4])% of the jobs at 'q' are unfinished.*"));
    assertThat(delay.warmup(4000).end(2e5).run().warnings())
        .noneMatch(warning -> warning.contains("unfinished"));
  }

  @Test
  void onlyQueuesAreRankedByUtilization() {
    Network network =
        closed(
            20,
            new Station.Delay("think", all(exp(20)), to("fast")),
            fcfs("fast", exp(0.2), to("slow")),
            fcfs("slow", exp(0.8), to("think")));

    assertThat(simulation(network).end(1000).run().utilizations())
        .containsExactly("slow.utilization", "fast.utilization");
  }
}
