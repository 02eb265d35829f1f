package dev.warpstep.analysis.internal.estimation.timeparallel.feedforward;

import static dev.warpstep.analysis.internal.estimation.Networks.mean;
import static dev.warpstep.analysis.internal.estimation.Networks.poisson;
import static dev.warpstep.analysis.internal.estimation.timeparallel.Trials.estimate;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.warpstep.Simulation;
import dev.warpstep.analysis.internal.estimation.Estimates;
import dev.warpstep.analysis.internal.estimation.Networks;
import dev.warpstep.analysis.internal.estimation.timeparallel.network.Experiment;
import dev.warpstep.internal.run.client.PreparedSimulation;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("slow")
class FeedForwardTest {
  private static final String ERLANG = "{erlang: {phases: 2, mean: 1}}";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"0.8, 1", "0.8, 37", "1.5, 37", "0.95, 5000"})
  void thePrefixEqualsLindleysRecurrenceOnTheSameVariates(double load, int batches)
      throws IOException {
    double end = 3000;
    Simulation simulation =
        Networks.queue(folder, ERLANG, "service: {uniform: {min: 0, max: " + 2 * load + "}}")
            .warmup(0)
            .end(end);
    BatchPlan timeline =
        new BatchPlan(Experiment.of(PreparedSimulation.of(simulation), batches, 0));
    double jobTime = 0;
    double departure = 0;
    int departures = 0;
    int batch = 0;
    DoubleSupplier services = timeline.times(1, 0);
    for (double arrival : arrivals(timeline, batches, end)) {
      while (arrival >= timeline.start(batch + 1)) {
        services = timeline.times(1, ++batch);
      }
      departure = Math.max(departure, arrival) + services.getAsDouble();
      jobTime += Math.min(departure, end) - arrival;
      departures += departure < end ? 1 : 0;
    }

    Estimates found = estimate(simulation, batches, Map.of());

    assertThat(mean(found, "q.population")).isCloseTo(jobTime / end, withinPercentage(1e-9));
    assertThat(mean(found, "q.throughput")).isCloseTo(departures / end, withinPercentage(1e-9));
    assertThat(found.approximate()).isFalse();
    assertThat(found.notes().get(0)).contains("gg1;", "Hama jobs: 3");
  }

  /** Of every three jobs, the one that comes as a service ends is served. */
  @ParameterizedTest
  @CsvSource({"0.1, 0.3", "0.3, 0.9", "0.7, 2.1"})
  void decimalTimesTieAtAFullQueue(double gap, double service) throws IOException {
    Simulation simulation =
        Networks.queue(folder, "" + gap, "capacity: 1, service: " + service)
            .warmup(0)
            .end(3000.5 * gap);

    Estimates found = estimate(simulation, 4, "sequential");

    assertThat(mean(found, "q.throughput") * service).isCloseTo(1, withinPercentage(0.2));
  }

  private static List<Double> arrivals(BatchPlan timeline, int batches, double end) {
    List<Double> arrivals = new ArrayList<>();
    double time = 0;
    for (int block = 0; time < end; block++) {
      DoubleSupplier gaps = timeline.times(0, block);
      for (int i = 0; (i < timeline.blockSize(0) || block == batches) && time < end; i++) {
        time += gaps.getAsDouble();
        arrivals.add(time);
      }
    }
    return arrivals.subList(0, arrivals.size() - 1);
  }

  @Test
  void aNetworkWithTiesAndNoLossesEqualsItsSequentialRun() throws IOException {
    Simulation simulation =
        Networks.network(
                folder,
                "clock: {arrivals: 2, to: {a: 0.5, b: 0.5}}",
                "in: {arrivals: " + poisson(0.3) + ", to: b}",
                "a: {service: 3, to: c}",
                "b: {service: 1, to: {c: 0.5, d: 0.5}}",
                "c: {service: 0, to: d}",
                "d: {service: 1, to: out}",
                "out: sink")
            .warmup(130)
            .end(4000);

    assertThat(estimate(simulation, 200, "gg1").metrics())
        .isEqualTo(estimate(simulation, 200, "sequential").metrics());
  }

  @Test
  void aQueueWithConstantServiceMeetsPollaczekAndKhinchine() throws IOException {
    Simulation simulation = Networks.queue(folder, poisson(0.5), "service: 1").warmup(1000);

    Estimates found = estimate(simulation, 0, Map.of("arrivals", "4e5"));

    assertThat(mean(found, "q.waitingTime")).isCloseTo(0.5, withinPercentage(2));
    assertThat(mean(found, "q.utilization")).isCloseTo(0.5, withinPercentage(1));
    assertThat(mean(found, "out.throughput")).isCloseTo(0.5, withinPercentage(1));
    assertThat(found.metrics().get("q.waitingTime").halfWidth()).isBetween(0.001, 0.02);
  }

  @ParameterizedTest
  @CsvSource({
    "tandem, 6e5, 4.99 4.09 3.58 3.30 3.09 2.92 2.77",
    "fork, 1e6, 5.01 0.82 0.82 0.29 0.29 0.29 0.29",
    "merge, 2e6, 5.01 5.01 5.01 5.01 8.79 8.79 8.97"
  })
  void gg1kMeetsWangsTable56(String shape, String arrivals, String populations) {
    Estimates found =
        estimate(Networks.example("datagram-" + shape), 0, Map.of("arrivals", arrivals));

    String[] printed = populations.split(" ", -1);
    for (int queue = 1; queue <= printed.length; queue++) {
      assertThat(mean(found, "q" + queue + ".population"))
          .isCloseTo(Double.parseDouble(printed[queue - 1]), withinPercentage(2));
    }
    assertThat(found.approximate()).isTrue();
  }

  @ParameterizedTest
  @ValueSource(strings = {"tandem", "fork", "merge"})
  void igg1kAgreesWithGg1kExactlyWhateverThePeers(String shape) {
    Simulation simulation = Networks.example("datagram-" + shape).end(20);

    Estimates iterated = estimate(simulation.peers(1), 50, "igg1k");

    assertThat(iterated.metrics()).isEqualTo(estimate(simulation.peers(3), 50, "gg1k").metrics());
    assertThat(mean(iterated, "q1.iterations")).isGreaterThan(2);
  }

  @Test
  void gg1kIsExactAndNeedsNoIterationWhileNothingIsLost() throws IOException {
    Simulation simulation =
        Networks.queue(folder, poisson(0.3), "capacity: 50, service: " + ERLANG).end(1e4);

    Estimates found = estimate(simulation, 16, "igg1k");

    assertThat(mean(found, "q.iterations")).isZero();
    assertThat(found.metrics())
        .containsAllEntriesOf(estimate(simulation, 16, "sequential").metrics());
  }

  @ParameterizedTest
  @CsvSource({"0.5, 0.22, 1.484", "0.9, 6.5, 2.527", "1.0, 10.4, 2.841", "2.0, 50.0, 4.375"})
  void gd1kMeetsWangsTable54(double load, double lossPercent, double responseTime)
      throws IOException {
    Simulation simulation = Networks.queue(folder, poisson(load), "capacity: 5, service: 1");

    Estimates found = estimate(simulation, 100, Map.of("arrivals", "1e6"));

    assertThat(found.notes().get(0)).contains("gd1k");
    assertThat(found.approximate()).isTrue();
    // The table gives the smallest loss only to within 0.02.
    assertThat(100 * mean(found, "q.dropRate") / mean(found, "in.throughput"))
        .isCloseTo(lossPercent, within(Math.max(0.02, 0.02 * lossPercent)));
    assertThat(mean(found, "q.responseTime")).isCloseTo(responseTime, withinPercentage(2));
  }

  @Test
  void gd1kRemovesTheBiasThatGg1kHasUnderConstantService() throws IOException {
    Simulation simulation =
        Networks.network(
                folder,
                "in: {arrivals: " + poisson(1) + ", to: q}",
                "q: {capacity: 2, service: 1, to: r}",
                "r: {capacity: 3, service: 1.3, to: out}",
                "out: sink")
            .end(5e4);

    Estimates exact = estimate(simulation, 100, "sequential");

    assertThat(mean(estimate(simulation, 100, "gg1k"), "q.population"))
        .isLessThan(0.95 * mean(exact, "q.population"));
    assertThat(mean(estimate(simulation, 100, "gd1k"), "r.population"))
        .isCloseTo(mean(exact, "r.population"), withinPercentage(0.1));
  }
}
