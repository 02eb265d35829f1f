package dev.warpstep.models.internal.queueing.jmt;

import static dev.warpstep.models.internal.queueing.Networks.assertEstimates;
import static dev.warpstep.models.internal.queueing.jmt.JmtSketch.RANDOM;
import static dev.warpstep.models.internal.queueing.jmt.JmtSketch.STRATEGIES;
import static dev.warpstep.models.internal.queueing.jmt.JmtSketch.array;
import static dev.warpstep.models.internal.queueing.jmt.JmtSketch.chances;
import static dev.warpstep.models.internal.queueing.jmt.JmtSketch.named;
import static dev.warpstep.models.internal.queueing.jmt.JmtSketch.object;
import static dev.warpstep.models.internal.queueing.jmt.JmtSketch.rate;
import static dev.warpstep.models.internal.queueing.jmt.JmtSketch.routing;
import static dev.warpstep.models.internal.queueing.jmt.JmtSketch.section;
import static dev.warpstep.models.internal.queueing.jmt.JmtSketch.time;
import static dev.warpstep.models.internal.queueing.jmt.JmtSketch.value;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Maps;
import dev.warpstep.Engine;
import dev.warpstep.Metric;
import dev.warpstep.Result;
import dev.warpstep.Simulation;
import dev.warpstep.models.QueueingNetwork;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** A JMT file gives what JMT and theory give, and the same as a YAML file of its network. */
@Execution(ExecutionMode.CONCURRENT)
class OneMeaningTest {
  private static final String SERVICE = STRATEGIES + "ServiceStrategies.";

  @TempDir Path folder;

  @Test
  void aSwitchCountsByTheNewClass() throws IOException {
    JmtSketch sketch = new JmtSketch("c", "d").open("s", rate(2), rate(0));
    String row = sketch.byClass("java.lang.Float", value(0.25f), value(0.75f));
    sketch.node(
        "s out",
        sketch.line(),
        section("ClassSwitch", named("matrix", sketch.byClass("java.lang.Object", row))),
        sketch.router());

    Result result =
        inBoth(
            sketch,
            """
            classes: {c: {}, d: {}}
            stations:
              in: {perClass: {c: {arrivals: {exponential: 0.5}}}, to: s}
              out: sink
              s: {type: class-switch, becomes: {c: 0.25, d: 0.75}, to: out}""");

    assertEstimates(result, "s.c.throughput", 0.5);
    assertEstimates(result, "s.d.throughput", 1.5);
  }

  /** One job is served and one waits at the door. The others stay at the router. */
  @Test
  void aRouterHoldsItsJobsBeforeAQueueThatStalls() throws IOException {
    JmtSketch sketch = new JmtSketch("c").open("r", rate(0.5));
    sketch
        .node("r q", sketch.line(), section("ServiceTunnel"), sketch.router())
        .node(
            "q out",
            sketch.line(1, "BAS blocking", "", ""),
            sketch.server(1, rate(1)),
            sketch.router());

    Result result =
        inBoth(
            sketch,
            """
            classes: {c: {}}
            stations:
              in: {arrivals: {exponential: 2}, to: r}
              out: sink
              r: {type: class-switch, to: q}
              q: {service: {exponential: 1}, capacity: 1, whenFull: stall, to: out}""");

    assertEstimates(result, "q.population", 0.5 + 0.25);
  }

  /**
   * By Pollaczek and Khinchine. With its deviation scaled too, the wait would be a fifth longer.
   */
  @Test
  void aFormulaMovesANormalTimeAndKeepsItsDeviation() throws IOException {
    String range =
        object(SERVICE + "LDParameter", value(1), distribution("Normal", 0.5, 0.25), value("2"));
    JmtSketch sketch =
        new JmtSketch("c")
            .open("q", rate(0.2))
            .queue(
                "q out",
                1,
                object(SERVICE + "LoadDependentStrategy", array(SERVICE + "LDParameter", range)));

    Result result =
        inBoth(
            sketch,
            """
            classes: {c: {}}
            stations:
              in: {arrivals: {exponential: 5}, to: q}
              out: sink
              q: {service: {loadDependent: {times: {1: {normal: {mu: 0.5, sigma: 0.25}}}, mean: 2}}, to: out}""");

    assertEstimates(result, "q.waitingTime", 0.2 * (4 + 0.0625) / (2 * 0.6));
  }

  @Test
  void anInfiniteRateIsATimeOfZero() throws IOException {
    double infinite = Double.POSITIVE_INFINITY;
    Result result =
        run(
            new JmtSketch("c")
                .open("a", rate(1))
                .delay("a b", rate(infinite))
                .queue("b h", 1, time(distribution("Erlang", infinite, 3L)))
                .delay("h out", time(distribution("HyperExp", 0.25, infinite, 0.5))));

    assertThat(result.metric("a.responseTime").maximum()).isZero();
    assertThat(result.metric("b.responseTime").maximum()).isZero();
    assertEstimates(result, "system.responseTime", 0.75 * 2);
  }

  /** Of four jobs, one spends 6 at a and three spend 2 at b. */
  @Test
  void residenceTimesOverAllClassesAddUpToTheResponseTime() throws IOException {
    JmtSketch sketch = new JmtSketch("c", "d");
    sketch
        .node(
            "in a b",
            section("RandomSource", named("ServiceStrategy", sketch.times(rate(0.5), rate(1.5)))),
            section("ServiceTunnel"),
            sketch.router(
                routing("EmpiricalStrategy", chances("a", 1.0)),
                routing("EmpiricalStrategy", chances("b", 1.0))))
        .node("out", section("JobSink"))
        .delay("a out", fixed(6))
        .delay("b out", fixed(2))
        .measuring("Residence Time/a", "Residence Time/b", "Residence Time/a/c");

    Result result = run(sketch);

    assertEstimates(result, "Residence Time/a", 1.5);
    assertEstimates(result, "Residence Time/b", 1.5);
    assertEstimates(result, "Residence Time/a/c", 6);
  }

  /** The tasks wait 5, 3 and 0 for each other, and half of the jobs are split. */
  @Test
  void aResidenceTimeAtAJoinIsThatOfATask() throws IOException {
    JmtSketch sketch = new JmtSketch("c").open("f out", rate(2));
    sketch
        .node(
            "f a b e",
            sketch.line(),
            section("ServiceTunnel"),
            section("Fork", named("jobsPerLink", value(1))))
        .delay("a j", fixed(1))
        .delay("b j", fixed(3))
        .delay("e j", fixed(6))
        .node("j out", section("Join"), section("ServiceTunnel"), sketch.router())
        .measuring("Residence Time/j", "Residence Time/j/c");

    Result result = run(sketch);

    assertEstimates(result, "Residence Time/j", 8 / 3.0 / 2);
    assertEstimates(result, "Residence Time/j/c", 8 / 3.0 / 2);
  }

  @Test
  void aWhatIfCapacityComesWithTheRuleOfItsQueue() throws IOException {
    JmtSketch sketch = new JmtSketch("c@d=4").delay("d q", rate(1));
    sketch.node(
        "q d", sketch.line(-1, "BAS blocking", "", ""), sketch.server(1, rate(1)), sketch.router());
    String analysis =
        "<jmodel><parametric classPath='x.TotalStationCapacityParametricAnalysis'><field name='Station' value='q'/>"
            + "<field name='Steps' value='2'/><field name='To' value='2'/></parametric></jmodel>";

    Result result =
        simulation("net.jsimg", sketch.xml().replace("</sim>", "</sim>" + analysis))
            .parameter("capacity", 1)
            .run();

    assertThat(result.metric("system.population").last()).isEqualTo(4);
  }

  private static String distribution(String family, Object... values) {
    return object(RANDOM + family)
        + object(
            RANDOM + family + "Par",
            Stream.of(values).map(JmtSketch::value).toArray(String[]::new));
  }

  private static String fixed(double time) {
    return time(distribution("DeterministicDistr", time));
  }

  private Result inBoth(JmtSketch sketch, String yaml) throws IOException {
    Result fromJmt = run(sketch);
    Result fromYaml = simulation("net.yaml", "version: 1\n" + yaml).run();

    assertThat(fromYaml.digest()).isEqualTo(fromJmt.digest());
    assertThat(Maps.transformValues(fromYaml.metrics(), Metric::mean))
        .isEqualTo(Maps.transformValues(fromJmt.metrics(), Metric::mean));
    return fromJmt;
  }

  private Result run(JmtSketch sketch) throws IOException {
    return simulation("net.jsimg", sketch.xml()).run();
  }

  private Simulation simulation(String name, String text) throws IOException {
    return Simulation.of(QueueingNetwork.class)
        .parameter("file", Files.writeString(folder.resolve(name), text))
        .engine(Engine.SEQUENTIAL)
        .onWarning(inTheResultToo -> {})
        .warmup(1000)
        .end(4e5);
  }
}
