package dev.warpstep.models.internal.queueing.yaml;

import static dev.warpstep.models.internal.queueing.Networks.assertEstimates;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.warpstep.InvalidInputException;
import dev.warpstep.Result;
import dev.warpstep.models.internal.queueing.Networks;
import dev.warpstep.models.internal.queueing.spec.Discipline;
import java.nio.file.Path;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Orders of service, times with phases and stalling, against the theory of single queues. */
@Tag("slow")
class QueueingPoliciesTest {
  private static final String INTERRUPTED_POISSON = "{mmpp2: {rates: [2, 0], switches: [1, 0.5]}}";
  private static final String BURSTS =
      "{burst: {lengths: [{exponential: 1}, {exponential: 2}], gaps: [{exponential: 0.5}, 1e9]}}";
  private static final String PHASES = "{phaseType: {start: [1, 0], rates: [[-2, 1], [0, -0.5]]}}";

  /**
   * The loads are 0.2 and 0.5, and the mean residual work is 1.1. The values are Cobham's formula,
   * its preemptive form, the product form, and that of Fayolle, Mitrani and Iasnogorodski.
   */
  @ParameterizedTest
  @CsvSource({
    "sept, 1.875, 6.58333",
    "lept, 7.83333, 4.2",
    "priority-sept, 7.83333, 4.2",
    "priority-lept, 7.83333, 4.2",
    "preemptive-priority, 8.33333, 4",
    "preemptive-priority-lcfs, 8.33333, 4",
    "priority-sharing, 8.33333, 4",
    "priority-generalized-sharing, 8.33333, 4",
    "preemptive-lcfs, 1.66667, 6.66667",
    "discriminatory-sharing, 1.00660, 6.93069"
  })
  void twoClassesAgreeWithTheory(String discipline, double ofShort, double ofLong) {
    boolean weighted = discipline.endsWith("-sharing") && !discipline.equals("priority-sharing");
    Result result =
        run(
            """
            version: 1
            classes: {short: {priority: 0}, long: {priority: 1}}
            stations:
              in:
                to: q
                perClass: {short: {arrivals: {exponential: 2.5}}, long: {arrivals: {exponential: 4}}}
              q:
                discipline: %s
                to: out
                perClass: {short: {service: {exponential: 0.5}%s}, long: {service: {exponential: 2}}}
              out: sink
            """
                .formatted(discipline, weighted ? ", weight: 3" : ""),
            1e6);

    assertEstimates(result, "q.short.responseTime", ofShort);
    assertEstimates(result, "q.long.responseTime", ofLong);
    assertEstimates(result, "q.long.utilization", 0.5);
  }

  /** Jobs of two sizes are two priority classes, each with load 0.32; the residual work is 0.8. */
  @ParameterizedTest
  @CsvSource({"sjf, 0.8", "priority-sjf, 0.8", "ljf, 0.2", "priority-ljf, 0.2"})
  void anOrderBySizeAgreesWithCobham(String discipline, double shareServedFirst) {
    String sizes = "{empirical: {values: [1, 4], probabilities: [0.8, 0.2]}}";

    Result result = run(single("{exponential: 2.5}", sizes + ", discipline: " + discipline), 1e6);

    assertEstimates(
        result, "q.waitingTime", 0.8 / 0.68 * (shareServedFirst + (1 - shareServedFirst) / 0.36));
  }

  @ParameterizedTest
  @ValueSource(strings = {"srpt", "priority-srpt"})
  void shortestRemainingTimeAgreesWithSchrageAndMiller(String discipline) {
    DoubleUnaryOperator idle = size -> 1 - 0.7 * (1 - Math.exp(-size) * (1 + size));
    double step = 1e-3;
    double residence = 0;
    double response = 0;
    for (double size = step / 2; size < 30; size += step) {
      double free = idle.applyAsDouble(size);
      residence += step / free;
      response += step * Math.exp(-size) * ((1 - free) / (free * free) + residence);
    }

    Result result =
        run(
            single("{exponential: {rate: 0.7}}", "{exponential: 1}, discipline: " + discipline),
            5e5);

    assertEstimates(result, "q.responseTime", response);
  }

  /** Three jobs of weight 1 and one of weight 6 never leave, and none gets more than a server. */
  @ParameterizedTest
  @CsvSource({
    "generalized-sharing, 1, 0.142857, 0.857143",
    "discriminatory-sharing, 1, 0.333333, 0.666667",
    "generalized-sharing, 2, 1, 1",
    "discriminatory-sharing, 3, 2, 1"
  })
  void weightsShareOutTheServers(String discipline, int servers, double ofMany, double ofHeavy) {
    Result result =
        run(
            """
            version: 1
            classes: {many: , heavy: }
            stations:
              q: {discipline: %s, servers: %d, service: 1, to: q,
                  perClass: {many: {jobs: 3}, heavy: {jobs: 1, weight: 6}}}
            """
                .formatted(discipline, servers),
            1e4);

    assertThat(result.metrics().get("q.many.throughput").mean()).isCloseTo(ofMany, within(1e-3));
    assertThat(result.metrics().get("q.heavy.throughput").mean()).isCloseTo(ofHeavy, within(1e-3));
  }

  /** These gaps are independent, so the queue is GI/M/1, whose root solves s² + 2.5 s = 0.5. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        INTERRUPTED_POISSON,
        BURSTS,
        "{map: {d0: [[-3, 1], [0.5, -0.5]], d1: [[2, 0], [0, 0]]}}"
      })
  void anInterruptedPoissonProcessAgreesWithItsRenewalForm(String arrivals) {
    Result result = run(single(arrivals, "{exponential: 1}"), 1.5e6);

    assertEstimates(result, "q.throughput", 2 / 3.0);
    assertEstimates(result, "q.responseTime", 2 / (Math.sqrt(8.25) - 2.5));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {PHASES + " | 1.5 | 5.5", "{normal: {mu: 0, sigma: 2}} | 1.595769 | 4"})
  void aServiceTimeAgreesWithPollaczekKhinchine(String service, double mean, double square) {
    Result result = run(single("{exponential: 2.5}", service), 1e6);

    assertEstimates(result, "q.responseTime", mean + 0.4 * square / 2 / (1 - 0.4 * mean));
  }

  /** One job waits at the door and one in the source, so the chain is that of M/M/1/4. */
  @Test
  void aStalledSourceSendsLess() {
    Result result =
        run(single("{exponential: 1.25}", "{exponential: 1}, capacity: 2, whenFull: stall"), 2e5);

    double full = Math.pow(0.8, 4) * 0.2 / (1 - Math.pow(0.8, 5));
    assertEstimates(result, "q.throughput", 0.8 * (1 - full));
  }

  @ParameterizedTest
  @EnumSource(Discipline.class)
  void everyEngineAgreesAndARunResumes(Discipline discipline, @TempDir Path folder) {
    String word = discipline.name().toLowerCase(Locale.ROOT);
    String network =
        """
        version: 1
        classes: {low: , high: {priority: 1}}
        stations:
          in: {to: [q, wait], perClass: {low: {arrivals: %s}, high: {arrivals: %s}}}
          wait: {type: delay, service: {normal: {mu: 1, sigma: 1}}, to: q}
          q: {discipline: %s, servers: 2, capacity: 5, whenFull: stall, to: last,
              perClass: {low: {service: %s%s}, high: {service: {exponential: 0.5}}}}
          last: {service: {mmpp2: {rates: [4, 1], switches: [1, 1]}}, capacity: 2, whenFull: stall, to: out}
          out: sink
        """
            .formatted(
                INTERRUPTED_POISSON,
                BURSTS,
                word,
                PHASES,
                discipline.isWeighted() ? ", weight: 2" : "");
    Networks.assertSameOnEveryEngineAndAfterAResume(
        Networks.simulation(Samples.read(network)), 120, folder);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1, weight: 2 | shares by weights",
        "1, discipline: generalized-sharing, weight: 0 | a weight",
        "{normal: {mu: 1, sigma: 0}} | standard deviation",
        "{phaseType: {start: [1, 0], rates: [[-1, 1], [1, -1]]}} | never end",
        "{map: {d0: [[-1]], d1: [[2]]}} | the sum of a row",
        "{mmpp2: {rates: [1], switches: [1]}} | two rates",
        BURSTS + " | burst"
      })
  void aSettingThatCannotRunIsNamed(String service, String message) {
    assertThatThrownBy(() -> run(single("1", service), 1))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(message);
  }

  private static String single(String arrivals, String service) {
    return Samples.stations(
        "in: {to: q, arrivals: " + arrivals + "}",
        "q: {to: out, service: " + service + "}",
        "out: sink");
  }

  private static Result run(String network, double end) {
    return Networks.run(Samples.read(network), end);
  }
}
