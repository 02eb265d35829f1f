package dev.warpstep.models.internal.queueing.yaml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.warpstep.Engine;
import dev.warpstep.Metric;
import dev.warpstep.Result;
import dev.warpstep.Simulation;
import dev.warpstep.models.EveryEngine;
import dev.warpstep.models.QueueingNetwork;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The examples against the tables of Wang's dissertation. Populations include the job in service.
 */
@Execution(ExecutionMode.CONCURRENT)
@Tag("slow")
class WangModelsTest {
  private static final double TOLERANCE = 0.02;

  /** An interval any wider would let wrong answers through. */
  private static final double WIDEST_INTERVAL = 0.06;

  private static final Set<String> WITHOUT_LOOKAHEAD =
      Set.of("central-server-fixed-lengths.yaml", "web-shop.yaml");

  @TempDir Path folder;

  /** Table 4.1. The queue forgets its past slowly near a load of 1, so those runs are longer. */
  @ParameterizedTest
  @CsvSource({
    "0.5, 1.0, 1e6",
    "0.7, 2.333, 1e6",
    "0.9, 8.997, 4e6",
    "1.0, 50.0, 4e6",
    "1.1, 90.007, 1e6"
  })
  void markovianMultiplexer(double load, double population, double end) throws IOException {
    Result result =
        multiplexer("{exponential: {rate: " + load + "}}", "{exponential: 1}", 100, end);

    assertMeets(result, "multiplexer.population", population);
  }

  /** Table 4.2. */
  @ParameterizedTest
  @CsvSource({"0.5, 0.588", "0.7, 1.045", "0.9, 2.836", "1.1, 97.28"})
  void multiplexerWithGammaArrivalsAndFixedService(double load, double population)
      throws IOException {
    Result result = multiplexer("{erlang: {phases: 2, rate: " + load + "}}", "1", 100, 1e6);

    assertMeets(result, "multiplexer.population", population);
  }

  /** Table 5.4, with the half-widths that it prints for the loss. */
  @ParameterizedTest
  @CsvSource({
    "0.5, 0.22, 0.02, 1.484",
    "0.9, 6.5, 0.06, 2.527",
    "1.0, 10.4, 0.07, 2.841",
    "2.0, 50.0, 0.06, 4.375"
  })
  void multiplexerWithASmallBuffer(
      double load, double percentLost, double halfWidth, double responseTime) throws IOException {
    Result result = multiplexer("{exponential: {rate: " + load + "}}", "1", 5, 1e6 / load);

    assertThat(100 * result.metrics().get("multiplexer.dropRate").mean() / load)
        .isCloseTo(percentLost, within(Math.max(halfWidth, TOLERANCE * percentLost)));
    assertMeets(result, "multiplexer.responseTime", responseTime);
  }

  /** Table 4.4. */
  @Test
  void virtualCircuit() {
    assertMeets(run(example("virtual-circuit"), 3e5), "hop2.population", 13.18);
  }

  /** Table 5.6. */
  @ParameterizedTest
  @CsvSource({
    "tandem, 4.99 4.09 3.58 3.30 3.09 2.92 2.77",
    "fork, 5.01 0.82 0.82 0.29 0.29 0.29 0.29",
    "merge, 5.01 5.01 5.01 5.01 8.79 8.79 8.97"
  })
  void datagramNetwork(String shape, String populations) {
    Result result = run(example("datagram-" + shape), 1e4);

    String[] expected = populations.split(" ", -1);
    for (int i = 0; i < expected.length; i++) {
      assertMeets(result, "q" + (i + 1) + ".population", Double.parseDouble(expected[i]));
    }
  }

  /** The product form of three jobs with demands 1, 1/3 and 1/3. */
  @Test
  void centralServer() {
    Result result = run(example("central-server"), 5e3);

    assertMeets(result, "cpu.population", 63.0 / 29);
    assertMeets(result, "disk1.population", 12.0 / 29);
  }

  /** Table 5.9. The disks' populations depend on the lengths drawn, but their load does not. */
  @Test
  void centralServerWithFixedLengths() {
    Result result = run(example("central-server-fixed-lengths"), 5e3);

    assertMeets(result, "cpu.population", 299.05);
    assertMeets(result, "disk1.utilization", 1.0 / 3);
  }

  @ParameterizedTest
  @MethodSource("dev.warpstep.models.internal.queueing.yaml.Samples#examples")
  void anExampleHasOneDigestOnEveryEngine(String name) throws IOException {
    // A smaller torus spends the time on events and not on setting up.
    String text = Samples.example(name).replace("rows: 100, columns: 100", "rows: 12, columns: 12");
    Simulation simulation = simulation(Files.writeString(folder.resolve(name), text)).end(20);

    EveryEngine.assertAgreement(simulation, 3, !WITHOUT_LOOKAHEAD.contains(name));
  }

  @Test
  void aFilesEndHoldsUnlessTheRunGivesAnother() throws IOException {
    String text = "end: 10.5\n" + Samples.stations("q: {jobs: 1, service: 1, to: q}");
    Simulation simulation = simulation(Files.writeString(folder.resolve("timed.yaml"), text));

    assertThat(simulation.run().digest())
        .isEqualTo(simulation.end(10.5).run().digest())
        .isNotEqualTo(simulation.end(20).run().digest());
  }

  private Result multiplexer(String arrivals, String service, int capacity, double end)
      throws IOException {
    String text =
        Samples.example("multiplexer.yaml")
            .replaceFirst("arrivals: .*", "arrivals: " + arrivals)
            .replaceFirst("service: .*", "service: " + service)
            .replaceFirst("capacity: .*", "capacity: " + capacity);
    return run(Files.writeString(folder.resolve("multiplexer.yaml"), text), end);
  }

  private static Path example(String name) {
    return Samples.EXAMPLES.resolve(name + ".yaml");
  }

  private static Simulation simulation(Path file) {
    return Simulation.of(QueueingNetwork.class)
        .parameter("file", file.toString())
        .engine(Engine.SEQUENTIAL);
  }

  private static Result run(Path file, double end) {
    return simulation(file).warmup(end / 100).end(end).run();
  }

  private static void assertMeets(Result result, String name, double expected) {
    Metric metric = result.metrics().get(name);
    assertThat(metric.halfWidth())
        .as("half-width of %s", name)
        .isLessThan(WIDEST_INTERVAL * expected);
    assertThat(metric.mean())
        .as(name)
        .isCloseTo(expected, within(Math.max(TOLERANCE * expected, metric.halfWidth())));
  }
}
