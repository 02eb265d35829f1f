package dev.warpstep.models.internal.queueing.jmt;

import static dev.warpstep.models.internal.queueing.Networks.assertEstimates;
import static dev.warpstep.models.internal.queueing.jmt.JmtSketch.RANDOM;
import static dev.warpstep.models.internal.queueing.jmt.JmtSketch.STRATEGIES;
import static dev.warpstep.models.internal.queueing.jmt.JmtSketch.array;
import static dev.warpstep.models.internal.queueing.jmt.JmtSketch.chances;
import static dev.warpstep.models.internal.queueing.jmt.JmtSketch.object;
import static dev.warpstep.models.internal.queueing.jmt.JmtSketch.rate;
import static dev.warpstep.models.internal.queueing.jmt.JmtSketch.routing;
import static dev.warpstep.models.internal.queueing.jmt.JmtSketch.time;
import static dev.warpstep.models.internal.queueing.jmt.JmtSketch.value;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.common.io.Resources;
import dev.warpstep.Engine;
import dev.warpstep.Metric;
import dev.warpstep.Result;
import dev.warpstep.Simulation;
import dev.warpstep.models.QueueingNetwork;
import dev.warpstep.models.internal.queueing.Networks;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Runs a small model of each of JMT's features, against JMT's own engine or against theory. */
@Execution(ExecutionMode.CONCURRENT)
@Tag("slow")
class JmtFeaturesTest {
  @TempDir private Path folder;

  /** The values are for 99% intervals, from the engine of JMT 1.2.1 on these very files. */
  @ParameterizedTest
  @EnumSource(JmtModel.class)
  void itsMeasuresComeFirstAndAgreeWithJmt(JmtModel model) throws IOException {
    List<String[]> rows =
        Resources.readLines(Resources.getResource("jmt-values.tsv"), StandardCharsets.UTF_8)
            .stream()
            .map(line -> line.split("\t"))
            .filter(row -> row[0].equals(model.name()))
            .toList();

    Result result = run(model.xml(), 1.5e5);

    assertThat(rows).isNotEmpty();
    assertThat(result.metrics().keySet())
        .startsWith(rows.stream().map(row -> row[1]).toArray(String[]::new));
    for (String[] row : rows) {
      Metric ours = result.metric(row[1]);
      assertThat(ours.halfWidth()).as(row[1]).isLessThan(0.08 * ours.mean());
      assertThat(ours.mean())
          .as(row[1])
          .isCloseTo(
              Double.parseDouble(row[2]),
              within(Double.parseDouble(row[3]) + 2 * ours.halfWidth()));
    }
  }

  @ParameterizedTest
  @EnumSource(JmtModel.class)
  void everyEngineAgreesAndARunResumes(JmtModel model) {
    Networks.assertSameOnEveryEngineAndAfterAResume(
        simulation(model.xml()), 100, folder.resolve("run"));
  }

  @Test
  void measuresLeaveTheDigestAlone() {
    Simulation simulation = simulation(JmtModel.RANDOM_LINKS.xml()).end(100);

    Result bare = simulation.parameter("measures", false).run();

    assertThat(bare.metrics().keySet()).first().isEqualTo("system.population");
    assertThat(bare.digest()).isEqualTo(simulation.run().digest());
  }

  /** 3% at 99% is 2.28% at 95%. */
  @Test
  void theFilesPrecisionCanEndARun() {
    Simulation simulation = simulation(JmtModel.LOAD_DEPENDENT_ROUTING.xml()).end(1000);

    Metric throughput =
        simulation.precision(simulation.modelPrecision()).run().metric("Throughput/d");

    assertThat(simulation.modelPrecision()).isEqualTo(0.0228);
    assertThat(throughput.halfWidth()).isLessThan(0.0228 * throughput.mean());
  }

  @Test
  void aMeasureThatWeLackIsNamed() {
    assertThat(run(queue(0.5).measuring("Tardiness/q").xml(), 1).warnings())
        .anyMatch(warning -> warning.contains("left out") && warning.contains("'Tardiness'"));
  }

  @Test
  void aLinkChangesTheClass() {
    String entry = STRATEGIES + "RoutingStrategies.ClassSwitchRoutingParameter";
    String switching =
        routing(
            "ClassSwitchRoutingStrategy",
            array(
                entry,
                object(entry, value("q"), value(0.5), chances("c", 0.2, "d", 0.8)),
                object(entry, value("out"), value(0.5), chances("c", 1.0))));

    Result result =
        run(
            new JmtSketch("c", "d")
                .openBy(switching, "q out", rate(1), rate(0))
                .delay("q out", rate(1), rate(0.5))
                .xml(),
            1e5);

    assertEstimates(result, "q.c.population", 0.1);
    assertEstimates(result, "system.d.population", 0.8);
  }

  @Test
  void aTraceIsFoundBesideTheModelAndTravelsWithIt() throws IOException {
    String replayed =
        time(
            object(RANDOM + "Replayer")
                + object(RANDOM + "ReplayerPar", value("C:\\Users\\me\\gaps.txt")));
    Simulation simulation =
        simulation(new JmtSketch("c").open("q", replayed).queue("q out", 1, rate(1)).xml());
    assertThatThrownBy(simulation::run)
        .hasMessageContainingAll("node 'in'", "the trace 'gaps.txt' is missing");

    Files.writeString(folder.resolve("gaps.txt"), "\uFEFFgap\r\n1 2\r\n\r\n5\r\n");

    assertThat(simulation.warmup(0).end(84).run().metric("in.throughput").mean())
        .isCloseTo(32 / 84.0, within(1e-12));
    assertThat(simulation.end(84).engine(Engine.ASYNC).peers(2).run().digest())
        .isEqualTo(simulation.end(84).run().digest());
    Networks.assertSameOnEveryEngineAndAfterAResume(simulation, 84, folder.resolve("run"));
  }

  @Test
  void aJobWithNoRouteKeepsItsServer() {
    JmtSketch sketch = new JmtSketch("c").open("q", rate(1));

    Result result =
        simulation(
                sketch
                    .node(
                        "q out",
                        sketch.line(),
                        sketch.server(1, rate(9)),
                        sketch.router(routing("DisabledRoutingStrategy")))
                    .xml())
            .warmup(0)
            .end(50)
            .run();

    assertThat(result.metric("q.waitingTime").count()).isEqualTo(1);
    assertThat(result.metric("q.population").last())
        .isEqualTo(result.metric("system.population").last());
    assertThat(result.warnings()).anyMatch(warning -> warning.contains("nowhere to go from 'q'"));
  }

  /** The response times are those of M/M/1, M/M/2 and M/M/1/2. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "ArrivalRate | Class=c,Is single class=true,Steps=3,To=0.7 | arrivalRate | 0.5 0.6 0.7 | 3.33333",
        "ArrivalRate | Is single class=false,Steps=2,To=150.0 | arrivalPercent | 100 150 | 4",
        "ServiceTimes | Class=c,Station=q,Is single class=true,Steps=2,To=0.5 | serviceTime | 1 0.5 | 0.666667",
        "ServiceTimes | Station=q,Is single class=false,Steps=2,To=120 | servicePercent | 100 120 | 3",
        "NumberOfServers | Station=q,From=1,Steps=5,To=2 | servers | 1 2 | 1.066667",
        "TotalStationCapacity | Station=q,From=4,Steps=3,To=2 | capacity | 4 3 2 | 1.33333",
        "RoutingProbabilities | Station=q,Destination station=q,From=0,Steps=2,To=0.25 | probability | 0 0.25 | 4"
      })
  void aWhatIfAnalysisIsAParameterWithASweep(
      String kind, String fields, String parameter, String sweep, double lastResponseTime) {
    Simulation simulation = simulation(whatIf(queue(0.5), kind, fields));
    List<String> values = List.of(sweep.split(" "));

    Result last = simulation.parameter(parameter, values.get(values.size() - 1)).end(6e5).run();

    assertThat(sweepOf(simulation, parameter)).isEqualTo(values);
    assertEstimates(last, "system.responseTime", lastResponseTime);
    assertThat(last.warnings()).noneMatch(warning -> warning.contains("as it stands"));
    assertThat(simulation.end(1).run().warnings())
        .anyMatch(warning -> warning.contains("as it stands"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "NumberOfCustomer | Class=c,Is single class=true,Steps=3,To=9.0 | 2 5 9 | 9 | 4",
        "NumberOfCustomer | Is single class=false,Steps=3,To=13.0 | 6 9 12 | 4 | 8",
        "PopulationMix | Class=d,From=0.0,Steps=3,To=1.0 | 0 3 6 | 0 | 6"
      })
  void aWhatIfAnalysisChangesPopulations(
      String kind, String fields, String sweep, double first, double second) {
    Simulation simulation =
        simulation(whatIf(new JmtSketch("c@q=2", "d@q=4").queue("q q", 1, rate(1)), kind, fields));

    Result last =
        simulation
            .parameter("customers", sweep.substring(sweep.lastIndexOf(' ') + 1))
            .end(10)
            .run();

    assertThat(sweepOf(simulation, "customers")).containsExactly(sweep.split(" "));
    assertThat(last.metric("system.c.population").mean()).isCloseTo(first, within(1e-9));
    assertThat(last.metric("system.d.population").mean()).isCloseTo(second, within(1e-9));
  }

  private static List<String> sweepOf(Simulation simulation, String name) {
    return simulation.parameters().stream()
        .filter(parameter -> parameter.name().equals(name))
        .findAny()
        .orElseThrow()
        .sweep();
  }

  private static JmtSketch queue(double load) {
    JmtSketch sketch = new JmtSketch("c").open("q", rate(load));
    return sketch.node(
        "q q out",
        sketch.line(),
        sketch.server(1, rate(1)),
        sketch.router(routing("EmpiricalStrategy", chances("out", 1.0))));
  }

  private static String whatIf(JmtSketch sketch, String kind, String fields) {
    String analysis =
        "<jmodel><parametric classPath='x.%sParametricAnalysis' enabled='true'>%s</parametric></jmodel>"
            .formatted(
                kind, fields.replaceAll("([^=]*)=([^,]*),?", "<field name='$1' value='$2'/>"));
    return sketch.xml().replace("</sim>", "</sim>" + analysis);
  }

  private Result run(String xml, double end) {
    return simulation(xml).warmup(end / 100).end(end).run();
  }

  private Simulation simulation(String xml) {
    try {
      return Simulation.of(QueueingNetwork.class)
          .parameter("file", Files.writeString(folder.resolve("model.jsimw"), xml))
          .engine(Engine.SEQUENTIAL)
          .onWarning(inTheResultToo -> {});
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
