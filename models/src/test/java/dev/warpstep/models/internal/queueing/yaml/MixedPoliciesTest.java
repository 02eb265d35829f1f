package dev.warpstep.models.internal.queueing.yaml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.within;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Maps;
import dev.warpstep.InvalidInputException;
import dev.warpstep.Metric;
import dev.warpstep.models.internal.queueing.Networks;
import dev.warpstep.models.internal.queueing.network.Network;
import dev.warpstep.models.internal.queueing.spec.Place;
import dev.warpstep.models.internal.queueing.spec.Station;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Combines the policies at random, in a row of stages that jobs of two classes pass. */
@Execution(ExecutionMode.CONCURRENT)
class MixedPoliciesTest {
  private static final int STAGES = 4;
  private static final String REFUSALS =
      "cannot block|cannot renege|batches cannot|queue that stalls";

  /** In these, # stands for the stage's name and @ for the next one's. */
  private static final List<String> KINDS =
      List.of(
          "#: {QUEUE, to: @}",
          "#: {QUEUE, to: {@: 0.7, #: {probability: 0.3, becomes: b}}}",
          "#: {QUEUE, toByLoad: {1: @, 3: out}}",
          "#: {type: class-switch, to: #q, routing: ROUTING}\n#q: {parallel: 2, QUEUE, to: @}",
          "#: {type: class-switch, to: #q}\n#q: {QUEUE, to: @}\n#r: {type: region, stations: #q, capacity: 2, whenFull: RULE}",
          "#: {type: delay, service: TIME, to: #q, routing: ROUTING}\n#q: {parallel: 2, QUEUE, to: @}\n#r: {type: region, stations: [#, #q], capacity: 3, whenFull: RULE}",
          "#: {type: fork, to: #q, tasksPerLink: {0: 0.1, 1: 0.4, 2: 0.5}, capacity: 2}\n#q: {parallel: 2, service: TIME, to: #s}\n#s: {type: semaphore, quorum: 2, to: #j}\n#j: {type: join, quorum: 3, to: @}",
          "#: {type: place, capacity: 3, whenFull: RULE}\n#t: {type: transition, modes: {one: {takes: {#: {a: 1}}, time: TIME, servers: 2, gives: {@: {b: 1}}}, two: {takes: {#: {b: 2}}, gives: {@: {a: 1, b: 1}}}}}",
          "#: {type: cache, capacity: 2, items: 4, onMiss: b, to: @}");

  private static final Map<String, List<String>> BLANKS =
      ImmutableMap.of(
          "QUEUE",
              List.of(
                  "service: TIME, discipline: ORDER, EXTRA",
                  "service: TIME, servers: 2, EXTRA",
                  "service: TIME, servers: 3, serversPerJob: 2"),
          "EXTRA",
              List.of(
                  "log: true",
                  "patience: TIME",
                  "balking: {2: 0.5}",
                  "batchService: {most: 3}",
                  "capacity: 2, whenFull: retry, retrial: <1>",
                  "capacity: 2, whenFull: FULL, patience: TIME",
                  "capacity: 1, perClass: {a: {whenFull: FULL}}, balking: {1: 0.3}"),
          "FULL", List.of("drop", "wait", "stall", "block"),
          "ORDER",
              List.of(
                  "priority",
                  "random",
                  "sjf",
                  "srpt",
                  "processor-sharing",
                  "priority-generalized-sharing"),
          "ROUTING",
              List.of(
                  "shortest-queue, sample: 1, remember: true",
                  "shortest-queue",
                  "fastest-service",
                  "shortest-response-time"),
          "RULE", List.of("drop", "wait"),
          "TIME", List.of("<2>", "<1>", "{exponential: <1.4>}"));

  /** Jobs come only until time 61, so at the end all are gone that are not in a place. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void noJobIsLeftUncountedAndAllEnginesAgree(int seed, @TempDir Path folder) {
    SplittableRandom random = new SplittableRandom(seed);
    int accepted = 0;
    for (int round = 0; round < 60; round++) {
      String yaml = Samples.inUnits(network(random), "0.5");
      Network network;
      try {
        network = Samples.read(yaml);
      } catch (InvalidInputException refused) {
        assertThat(refused).as(yaml).hasMessageFindingMatch(REFUSALS);
        continue;
      }
      assertThatCode(() -> assertDrains(network)).as(yaml).doesNotThrowAnyException();
      if (accepted++ % 4 == 0) {
        Networks.assertSameOnEveryEngineAndAfterAResume(
            Networks.simulation(network), 40, folder.resolve("run" + round));
      }
    }
    assertThat(accepted).isGreaterThan(20);
  }

  /** Sharing is left out, since it divides times into parts that no unit makes whole. */
  @Test
  void theUnitOfTimeChangesNoJobsFate() {
    SplittableRandom random = new SplittableRandom(3);
    int compared = 0;
    for (int round = 0; round < 60; round++) {
      String yaml =
          network(random)
              .replace("{exponential: <1.4>}", "<3>")
              .replaceAll("[a-z-]+-sharing", "lcfs");
      try {
        assertThat(counts(yaml, "0.07")).as(yaml).isEqualTo(counts(yaml, "1"));
        compared++;
      } catch (InvalidInputException unsupported) {
        assertThat(unsupported).hasMessageFindingMatch(REFUSALS);
      }
    }
    assertThat(compared).isGreaterThan(20);
  }

  /** Returns what each rate has counted. */
  private static Map<String, Long> counts(String yaml, String unit) {
    double end = 1e5;
    Map<String, Metric> metrics =
        Networks.simulation(Samples.read(Samples.inUnits(yaml, unit)))
            .warmup(0)
            .end(end)
            .run()
            .metrics();
    return Maps.transformValues(
        Maps.filterKeys(metrics, name -> name.endsWith("Rate") || name.endsWith("throughput")),
        rate -> Math.round(rate.mean() * end));
  }

  private static void assertDrains(Network network) {
    Map<String, Metric> metrics = Networks.simulation(network).end(1e5).run().metrics();
    double tokens = 0;
    for (Station station : network.stations()) {
      for (String level : List.of("population", "utilization", "orbitPopulation", "weight")) {
        Metric metric = metrics.get(station.name() + "." + level);
        if (metric != null && station instanceof Place) {
          tokens += metric.last();
        } else if (metric != null) {
          assertThat(metric.last()).as(station.name() + "." + level).isCloseTo(0, within(1e-9));
        }
      }
    }
    assertThat(metrics.get("system.population").last()).isEqualTo(tokens);
  }

  private static String network(SplittableRandom random) {
    StringBuilder stations =
        new StringBuilder(
            "in: {arrivals: {trace: {values: ["
                + "<2>, <4>, ".repeat(20)
                + "<2>, 1e9]}}, to: s0x}\nout: sink\n");
    for (int stage = 0; stage < STAGES; stage++) {
      String next = stage == STAGES - 1 ? "out" : "s" + (stage + 1) + "x";
      stations
          .append(
              KINDS
                  .get(random.nextInt(KINDS.size()))
                  .replace("#", "s" + stage + "x")
                  .replace("@", next))
          .append('\n');
    }
    String text = stations.toString();
    for (Map.Entry<String, List<String>> blank : BLANKS.entrySet()) {
      text =
          Pattern.compile(blank.getKey())
              .matcher(text)
              .replaceAll(match -> blank.getValue().get(random.nextInt(blank.getValue().size())));
    }
    return "version: 1\nclasses: {a: , b: {priority: 1}}\nstations:\n" + text.indent(2);
  }
}
