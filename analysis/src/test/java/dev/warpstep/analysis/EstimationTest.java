package dev.warpstep.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.warpstep.Metric;
import dev.warpstep.Simulation;
import dev.warpstep.SimulationException;
import dev.warpstep.model.Event;
import dev.warpstep.model.Lp;
import dev.warpstep.model.Model;
import dev.warpstep.model.Setup;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EstimationTest {
  /** M/M/1 at load 0.5, which holds ρ / (1 − ρ) = 1 job on average. */
  private static final Simulation LIGHT = Simulation.of(LossQueue.class).peers(2).end(500);

  /** Wang's M/M/1/100 at load 1.1. */
  private static final Simulation OVERLOADED =
      LIGHT.parameter("arrivals", 110).parameter("services", 100).parameter("capacity", 100);

  private static final double OVERLOADED_POPULATION = 90.007;

  @ParameterizedTest
  @ValueSource(ints = {2, 5})
  void theResultIsTheSameOnAnyNumberOfPeers(int peers) {
    Function<Integer, EstimationResult> on =
        count ->
            Estimation.of(LIGHT.peers(count))
                .replications(7)
                .automaticWarmup()
                .metrics("population")
                .precision(0.03)
                .run();

    EstimationResult alone = on.apply(1);
    EstimationResult shared = on.apply(peers);

    assertThat(shared.metrics()).isEqualTo(alone.metrics());
    assertThat(shared.notes()).isEqualTo(alone.notes()).noneMatch(note -> note.contains("over 7 "));
    assertThat(shared.run().warmup()).isEqualTo(alone.run().warmup());
  }

  @Test
  void intervalsCoverTheExactPopulationAsOftenAsTheyClaim() {
    long covering =
        IntStream.rangeClosed(1, 200)
            .mapToObj(seed -> Estimation.of(LIGHT.warmup(50).seed(seed)).replications(10).run())
            .map(EstimationTest::population)
            .filter(metric -> Math.abs(metric.mean() - 1) <= metric.halfWidth())
            .count();

    assertThat(covering).isBetween(176L, 199L);
  }

  @Test
  void shortReplicationsFromAnEmptyQueueShowTheBiasOfWangsTable41() {
    Metric found = population(Estimation.of(OVERLOADED.end(10)).replications(1000).run());

    // The table prints 60.69, a smaller bias than the chain itself has over this time.
    assertThat(found.mean() + found.halfWidth()).isLessThan(60.69);
    assertThat(found.mean()).isCloseTo(exactOverloadedAverage(10), within(2 * found.halfWidth()));
  }

  @Test
  void anAutomaticWarmupRemovesThatBias() {
    EstimationResult result = Estimation.of(OVERLOADED.end(100)).automaticWarmup().run();

    // The queue gains ten jobs in a unit of time, so it takes about nine to fill.
    assertThat(result.run().warmup()).isBetween(8.0, 30.0);
    assertThat(population(result).mean()).isCloseTo(OVERLOADED_POPULATION, withinPercentage(2));
  }

  @Test
  void aRunTooShortToSettleIsCalledSo() {
    assertThat(Estimation.of(OVERLOADED.end(3)).automaticWarmup().run().notes())
        .anyMatch(note -> note.contains("a far longer run"));
  }

  @Test
  void aPrecisionIsReachedWithoutMuchToSpare() {
    Metric found =
        population(Estimation.of(LIGHT.warmup(50)).metrics("population").precision(0.01).run());

    assertThat(found.halfWidth() / found.mean()).isBetween(0.008, 0.01);
  }

  @Test
  void aPrecisionOutOfReachEndsAtTheCapAndSaysSo() {
    Estimation capped =
        Estimation.of(LIGHT).metrics("population").precision(1e-6).option("max-replications", 50);

    assertThat(String.join(" ", capped.run().notes())).contains("over 50 ", "NOT reached");
  }

  @Test
  void aSweepUsesCommonRandomNumbers() {
    Map<String, EstimationResult> sweep =
        Estimation.of(LIGHT).sweep("capacity", List.of(2000, 1000, 1));

    assertThat(sweep.keySet()).containsExactly("2000", "1000", "1");
    assertThat(sweep.get("2000").metrics()).isEqualTo(sweep.get("1000").metrics());
    assertThat(population(sweep.get("1")).mean()).isCloseTo(1 / 3.0, within(0.02));
  }

  @Test
  void theModelIsNotConstructedForEachReplication() {
    AtomicInteger constructed = new AtomicInteger();
    Simulation counted =
        Simulation.of(
            "counted",
            setup -> {
              constructed.incrementAndGet();
              return new LossQueue(setup);
            });

    Estimation.of(counted.peers(2).end(10)).run();

    assertThat(constructed).hasValue(1);
  }

  @Test
  void aFailedReplicationNamesTheSeedThatRepeatsIt() {
    Simulation failing = Simulation.of("failing", Unlucky::new).peers(1).end(1);

    String message = catchThrowable(Estimation.of(failing).replications(500)::run).getMessage();

    long seed = Long.parseLong(message.replaceAll("(?s).*with seed (-?\\d+) failed.*", "$1"));
    assertThatThrownBy(failing.seed(seed)::run).hasMessageContaining("bad luck");
  }

  @Test
  void aFailureInASweepNamesItsValue() {
    Estimation stopped = Estimation.of(LIGHT.stopWhen(() -> true));

    assertThatThrownBy(() -> stopped.sweep("capacity", List.of(7, 8)))
        .hasMessageStartingWith("At capacity=7: ");
  }

  @Test
  void aStoppedEstimationGivesNoAnswerFromUnfinishedRuns() {
    assertThatThrownBy(Estimation.of(LIGHT.stopWhen(() -> true))::run)
        .isInstanceOf(SimulationException.class)
        .hasMessageContaining("stopped");
  }

  /** The expected time average from empty, by Euler steps through Kolmogorov's equations. */
  private static double exactOverloadedAverage(double end) {
    int steps = 100_000;
    double[] chances = new double[101];
    chances[0] = 1;
    double average = 0;
    for (int step = 0; step < steps; step++) {
      double[] next = chances.clone();
      for (int jobs = 1; jobs < chances.length; jobs++) {
        double flowUp = (110 * chances[jobs - 1] - 100 * chances[jobs]) * end / steps;
        next[jobs - 1] -= flowUp;
        next[jobs] += flowUp;
        average += jobs * chances[jobs] / steps;
      }
      chances = next;
    }
    return average;
  }

  private static Metric population(EstimationResult result) {
    return result.metrics().get("population");
  }

  private static final class Unlucky implements Model {
    Unlucky(Setup setup) {
      setup.lps(1);
      setup.statistics().counter("nothing");
    }

    @Override
    public void start(Lp lp) {
      if (lp.random().chance(0.05)) {
        lp.send(lp.id(), 0);
      }
    }

    @Override
    public void handle(Lp lp, Event event) {
      throw new IllegalStateException("bad luck");
    }
  }
}
