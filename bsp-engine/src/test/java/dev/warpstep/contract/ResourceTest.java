package dev.warpstep.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.warpstep.Engine;
import dev.warpstep.Metric;
import dev.warpstep.Result;
import dev.warpstep.Simulation;
import dev.warpstep.model.ArrivalRate;
import dev.warpstep.model.Counter;
import dev.warpstep.model.Empirical;
import dev.warpstep.model.LongState;
import dev.warpstep.model.Lp;
import dev.warpstep.model.LpKind;
import dev.warpstep.model.Model;
import dev.warpstep.model.Resource;
import dev.warpstep.model.Tally;
import dev.warpstep.model.Zipf;
import dev.warpstep.testmodels.Script;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The resource and the distributions, against queueing theory and closed forms. */
class ResourceTest {
  private interface Shop {
    void customer(Lp lp, Resource resource);
  }

  @Test
  void severalServersGiveErlangsDelay() {
    Result result =
        shops(3, 2, resource -> {}, (lp, till) -> till.request(lp, 0, lp.random().exponential(1)))
            .run();

    // Erlang's C at an offered load of 2 on 3 servers is 4/9.
    assertNear(result, "till.wait", 4.0 / 9);
    assertNear(result, "till.waiting", 8.0 / 9);
    assertNear(result, "till.utilization", 2.0 / 3);
  }

  @Test
  void patienceAsLongAsServiceGivesAPoissonPopulation() {
    Result result =
        shops(
                1,
                1,
                resource -> {},
                (lp, till) ->
                    till.request(lp, 0, lp.random().exponential(1), 0, lp.random().exponential(1)))
            .run();

    assertNear(result, "till.utilization", 1 - Math.exp(-1));
    assertNear(result, "till.waiting", Math.exp(-1));
  }

  @Test
  void prioritiesPreemptionAndGivingUpFollowTheTimetable() {
    List<String> diary = new ArrayList<>();
    Result result =
        Runs.sequentially(
            Simulation.of(
                    "timetable",
                    setup -> {
                      LpKind shop = setup.kind("shop", 1);
                      Resource till = new Resource(shop, "till", 1).preemptive();
                      till.onBegin((lp, job) -> diary.add(job + " begins " + lp.now()));
                      till.onDone((lp, job) -> diary.add(job + " done " + lp.now()));
                      till.onGiveUp((lp, job) -> diary.add(job + " leaves " + lp.now()));
                      LongState held = shop.longState("held");
                      shop.onStart(
                          lp -> IntStream.of(0, 1, 2, 3, 6).forEach(time -> lp.send(0, time)));
                      shop.on(
                          (lp, event) -> {
                            switch ((int) lp.now()) {
                              case 0 -> till.request(lp, 1, 10, 5, 0.5);
                              case 1 -> till.request(lp, 2, 1, 5);
                              case 2 -> till.request(lp, 3, 1, 5, 7);
                              case 3 ->
                                  held.set(lp, till.request(lp, 4, Double.POSITIVE_INFINITY, -1));
                              default -> till.release(lp, held.get(lp));
                            }
                          });
                      return new Model() {};
                    })
                .onWarning(diaryIsNoState -> {}));

    assertThat(diary)
        .containsExactly(
            "1 begins 0.0",
            "4 begins 3.0",
            "4 done 6.0",
            "3 leaves 9.0",
            "2 begins 13.0",
            "1 done 13.0",
            "2 done 14.0");
    assertThat(
            Stream.of("served", "gaveUp", "preempted")
                .map(count -> Runs.mean(result, "till." + count)))
        .containsExactly(3.0, 1.0, 1.0);
  }

  @Test
  void aBusyResourceRollsBack() {
    Simulation busy =
        shops(
            2,
            3,
            Resource::preemptive,
            (lp, till) ->
                till.request(lp, 0, lp.random().exponential(1), lp.random().nextInt(3), 2));

    assertThat(busy.warmup(0).end(40).verify().events()).isGreaterThan(500);
  }

  @ParameterizedTest
  @CsvSource({"-1, 0.5", "-3, 4", "0, Infinity", "2, 2.3", "6, Infinity", "-Infinity, -5", "1, 9"})
  void aTruncatedNormalHasItsMeanAndVariance(double low, double high) {
    double mean = 10 + 2 * moment(1, low, high);
    double variance = 4 * (moment(2, low, high) - Math.pow(moment(1, low, high), 2));
    ToDoubleFunction<Lp> draw =
        lp -> lp.random().truncatedNormal(10, 2, 10 + 2 * low, 10 + 2 * high);

    assertMean(draw, mean);
    assertMean(lp -> Math.pow(draw.applyAsDouble(lp) - mean, 2), variance);
  }

  @Test
  void discreteDistributionsHaveTheirWeights() {
    Zipf zipf = new Zipf(3, 1);
    Empirical weighted = Empirical.weighted(new double[] {99, 1, 99, 5}, new double[] {0, 3, 0, 1});
    Empirical observed = Empirical.of(1, 1, 7);

    assertMean(lp -> zipf.draw(lp.random()) == 0 ? 1 : 0, 6.0 / 11);
    assertMean(lp -> zipf.draw(lp.random()), 7.0 / 11);
    assertMean(lp -> weighted.draw(lp.random()), 2);
    assertMean(lp -> observed.draw(lp.random()), 3);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.01, 4})
  void arrivalsFollowTheRateOfEachStep(double scale) {
    ArrivalRate rate = new ArrivalRate(2, scale, 0, 3 * scale);
    Result result =
        Runs.sequentially(
            Script.simulation(
                    1,
                    setup -> {
                      List<Counter> inStep =
                          Stream.of("a", "b", "c").map(setup.statistics()::rate).toList();
                      return new Script(
                          lp -> lp.send(0, rate.nextDelay(lp)),
                          (lp, event) -> {
                            inStep.get((int) (lp.now() % 6 / 2)).increment(lp);
                            lp.send(0, rate.nextDelay(lp));
                          });
                    })
                .end(60_000 / scale));

    assertNear(result, "a", scale / 3);
    assertThat(Runs.mean(result, "b")).isZero();
    assertNear(result, "c", scale);
  }

  /** Integrates the standard normal density between two bounds by the midpoint rule. */
  private static double moment(int order, double low, double high) {
    double from = Math.max(low, -12);
    double step = (Math.min(high, 12) - from) / 20_000;
    double[] points =
        IntStream.range(0, 20_000).mapToDouble(point -> from + (point + 0.5) * step).toArray();
    return Arrays.stream(points).map(x -> Math.pow(x, order) * Math.exp(-x * x / 2)).sum()
        / Arrays.stream(points).map(x -> Math.exp(-x * x / 2)).sum();
  }

  private static void assertMean(ToDoubleFunction<Lp> draw, double expected) {
    Result result =
        Runs.sequentially(
            Script.simulation(
                    1,
                    setup -> {
                      Tally values = setup.statistics().tally("value");
                      return new Script(
                          lp -> lp.send(0, 0),
                          (lp, event) -> {
                            values.observe(lp, draw.applyAsDouble(lp));
                            lp.send(0, 1);
                          });
                    })
                .end(200_000));
    assertNear(result, "value", expected);
  }

  /** Two half-widths are about four standard errors. */
  private static void assertNear(Result result, String name, double expected) {
    Metric metric = result.metric(name);
    assertThat(metric.halfWidth()).as(name).isLessThan(0.05 * Math.abs(expected));
    assertThat(metric.mean()).as(name).isCloseTo(expected, within(2 * metric.halfWidth()));
  }

  private static Simulation shops(int servers, double rate, Consumer<Resource> options, Shop shop) {
    return Simulation.of(
            "shops",
            setup -> {
              LpKind kind = setup.kind("shop", 4);
              Resource till = new Resource(kind, "till", servers);
              options.accept(till);
              kind.onStart(lp -> lp.send(lp.id(), 0));
              kind.on(
                  (lp, event) -> {
                    shop.customer(lp, till);
                    lp.send(lp.id(), lp.random().exponential(1 / rate));
                  });
              return new Model() {};
            })
        .engine(Engine.SEQUENTIAL)
        .warmup(100)
        .end(60_000);
  }
}
