package dev.warpstep.models.internal.queueing.jmt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.warpstep.Engine;
import dev.warpstep.InvalidInputException;
import dev.warpstep.Metric;
import dev.warpstep.Result;
import dev.warpstep.Simulation;
import dev.warpstep.model.InputFile;
import dev.warpstep.models.EveryEngine;
import dev.warpstep.models.internal.input.MemoryFile;
import dev.warpstep.models.internal.input.XmlElement;
import dev.warpstep.models.internal.queueing.NetworkModel;
import dev.warpstep.models.internal.queueing.jmt.experiment.Choices;
import dev.warpstep.testing.SharedFiles;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs the files that JMT saved, against JMT's own results and against exact solutions. */
@Execution(ExecutionMode.CONCURRENT)
@Tag("slow")
class JmtSamplesTest {
  private static final Map<String, String> MEASURES =
      Map.of(
          "Number of Customers", "population",
          "Response Time", "responseTime",
          "Utilization", "utilization",
          "Throughput", "throughput",
          "System Response Time", "responseTime");

  /** The others lack their trace, or have no class of jobs. */
  @Test
  void nineInTenPublicFilesRunAndTheRestAreRefusedByLine() throws IOException {
    List<String> refusals = new ArrayList<>();
    try (Stream<Path> tree = Files.walk(SharedFiles.path("samples/public/jmt"))) {
      List<Path> files = tree.filter(Files::isRegularFile).toList();
      for (Path file : files) {
        try {
          assertThat(simulation(file, 20).run().metrics()).containsKey("system.population");
        } catch (InvalidInputException e) {
          refusals.add(e.getMessage());
        }
      }
      assertThat(files.size() - refusals.size()).isGreaterThanOrEqualTo(84);
    }
    assertThat(refusals)
        .allMatch(
            message ->
                message.matches(
                    ".*, line \\d+: (in node '.*, the trace '.*' is missing|the model has no class).*"));
  }

  /** The file's own results are those of a JMT with types of server, to 3%. */
  @Test
  void typesOfServerAgreeWithTheResultsThatJmtStored() {
    Result result =
        simulation(
                SharedFiles.path("samples/public/jmt/imperial-qore+line-solver/mm1-bursty.jsimg"),
                1.4e6)
            .run();

    Map.of(
            "Queue 1 - Server Type 1_Throughput",
            0.2922,
            "Queue 1 - Server Type 2_Utilization",
            0.4239)
        .forEach(
            (name, stored) ->
                assertThat(result.metric(name).mean())
                    .isCloseTo(stored, within(0.03 * stored + precise(result, name).halfWidth())));
  }

  @ParameterizedTest
  @CsvSource({
    "closed_1class_2stat, 1e5",
    "closed_2class_2stat_switch, 1e5",
    "open_1class_1stat_mg1fcfs, 5e5",
    "open_1class_1stat_mm1k, 5e4",
    "open_1class_3stat_fork, 4e6"
  })
  void intervalsOverlapThoseThatJmtStored(String name, double end) {
    List<XmlElement> measures =
        XmlElement.parse(load(sample(name))).requiredChild("results").children("measure");

    Result result = simulation(sample(name), end).run();

    assertThat(measures).isNotEmpty().allSatisfy(measure -> assertOverlaps(result, measure));
  }

  @ParameterizedTest
  @ValueSource(strings = {"fcfs", "lcfs", "ps"})
  void twoClosedClassesAgreeWithTheirMarkovChain(String name) {
    Result result = simulation(sample(name), 1e6).run();

    TwoClassChain exact = new TwoClassChain(name);
    for (String station : List.of("Queue 1", "Delay 1", "Queue 2")) {
      for (char job : List.of('1', '2')) {
        assertAgrees(
            result, station + ".Class" + job + ".population", exact.population(station, job));
      }
    }
  }

  /** The switch makes 6 of 11 visits those of class 1, with mean 1, and the others have mean 2. */
  @ParameterizedTest
  @CsvSource({"closed_1class_2stat, 5, 11", "closed_2class_2stat_switch, 15, 16"})
  void aQueueAndADelayAgreeWithMeanValueAnalysis(String name, int jobs, int elevenths) {
    double queued = 0;
    for (int population = 1; population <= jobs; population++) {
      double response = elevenths / 11.0 * (1 + queued);
      queued = population * response / (1 + response);
    }

    Result result = simulation(sample(name), 1e5).run();

    assertAgrees(result, "Queue 1.population", queued);
    assertAgrees(result, "Delay 1.population", jobs - queued);
  }

  @Test
  void openClassesThatSwitchAgreeWithTheProductForm() {
    Result result = simulation(sample("oqn_cs_routing"), 1e5).run();

    assertAgrees(result, "Queue 1.Class A.population", 0.4 / (1 - 0.7));
    assertAgrees(result, "Queue 1.Class B.population", 0.3 / (1 - 0.7));
    assertAgrees(result, "Queue 2.Class C.population", 0.45 / (1 - 0.45));
    assertAgrees(result, "system.responseTime", (0.7 / 0.3 + 0.45 / 0.55) / 3);
  }

  /** The values are those of JMT 1.2.1's engine, which were taken to 3%, or of theory. */
  @ParameterizedTest
  @CsvSource({
    "bas-source, system.throughput, 0.702",
    "bas-source, system.responseTime, 2.04",
    "bas-tandem, b.responseTime, 1.41",
    "bas-delay, q.population, 2.53",
    "bas-delay, d.population, 2.47",
    "switch-weights, system.responseTime, 1.26",
    "fork-switch, system.responseTime, 2.27",
    "fork-drop, system.responseTime, 2.28",
    "jmt150-mm1, system.responseTime, 5",
    "ps-maxRunning, system.responseTime, 5",
    "ps-PSPriorityUsed, system.responseTime, 5"
  })
  void aCaseGivesTheValueOfJmt(String name, String metric, double expected) {
    Result result = simulation(SharedFiles.path("cases/jmt/" + name + ".jsimg"), 1e6).run();

    assertThat(precise(result, metric).mean()).isCloseTo(expected, within(0.03 * expected));
  }

  @Test
  void aSwitchCountsJobsByTheirNewClass() {
    Path file =
        SharedFiles.path("samples/public/jmt/imperial-qore+line-solver/example_openModel_3.jsimg");

    assertAgrees(simulation(file, 2e4).run(), "ClassSwitch 1.Class C.throughput", 3);
  }

  @Test
  void theExampleAgreesWithPollaczekKhinchine() {
    assertAgrees(simulation(JmtReaderTest.EXAMPLE, 2e5).run(), "Mechanic.responseTime", 1.625);
  }

  @Test
  void everyEngineGivesTheSameDigest() {
    EveryEngine.assertAgreement(simulation(JmtReaderTest.EXAMPLE, 500), 3, true);
  }

  private static void assertOverlaps(Result result, XmlElement measure) {
    String station = measure.requiredAttribute("referenceStation");
    String title = measure.requiredAttribute("name");
    String name =
        (station.isEmpty() ? "system" : station)
            + "."
            + MEASURES.get(title.substring(title.lastIndexOf('_') + 1));
    String stored = measure.requiredAttribute("finalValue");
    XmlElement last = measure.children().get(measure.children().size() - 1);
    double mean = Double.parseDouble(stored);
    double halfWidth = Double.parseDouble(last.attribute("upperBound").orElse(stored)) - mean;
    if (halfWidth == 0) {
      // Neither gives bounds for a level that never varied.
      assertThat(result.metrics().get(name).mean()).as(name).isCloseTo(mean, within(1e-9));
      return;
    }
    Metric ours = precise(result, name);
    assertThat(ours.mean()).as(name).isCloseTo(mean, within(halfWidth + ours.halfWidth() + 1e-9));
  }

  /** Twice the 95% interval, since dozens of values are compared. */
  private static void assertAgrees(Result result, String name, double exact) {
    Metric ours = precise(result, name);
    assertThat(ours.mean()).as(name).isCloseTo(exact, within(2 * ours.halfWidth()));
  }

  private static Metric precise(Result result, String name) {
    assertThat(result.metrics()).containsKey(name);
    Metric metric = result.metrics().get(name);
    assertThat(metric.halfWidth()).as("half-width of " + name).isLessThan(0.05 * metric.mean());
    return metric;
  }

  private static Simulation simulation(Path file, double end) {
    return Simulation.of(
            "jmt",
            setup -> new NetworkModel(setup, JmtReader.read(load(file), Choices.of(setup)), true))
        .engine(Engine.SEQUENTIAL)
        .warmup(end / 100)
        .end(end);
  }

  private static Path sample(String name) {
    return SharedFiles.path("samples/jmt/" + name + ".jsimg");
  }

  private static InputFile load(Path file) {
    try {
      return new MemoryFile(file.toString(), Files.readAllBytes(file));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
