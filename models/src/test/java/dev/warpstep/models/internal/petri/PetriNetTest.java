package dev.warpstep.models.internal.petri;

import static dev.warpstep.models.Results.mean;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.warpstep.Engine;
import dev.warpstep.Metric;
import dev.warpstep.Result;
import dev.warpstep.Simulation;
import dev.warpstep.SimulationException;
import dev.warpstep.internal.run.driver.Lockstep;
import dev.warpstep.models.EveryEngine;
import dev.warpstep.testing.SharedFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Execution(ExecutionMode.CONCURRENT)
class PetriNetTest {
  @TempDir Path folder;

  @Test
  void reproducesFerschasTable1() throws IOException {
    Path out = folder.resolve("run");
    Result result =
        Sketch.simulationOf(Sketch.example("ferscha.pnml"))
            .parameter("trace", true)
            .out(out.toString())
            .end(0.795)
            .run();

    List<String> firings =
        Files.readAllLines(out.resolve("output/firings.csv")).stream()
            .skip(1)
            .map(row -> row.replace("\"", "").split(",", -1))
            .map(row -> String.format(Locale.ROOT, "%s@%.2f", row[2], Double.valueOf(row[0])))
            .toList();

    // The table's five steps, then the first two entries of its last event list.
    assertThat(firings)
        .containsExactly(
            "T1@0.17", "T1@0.37", "T2@0.51", "T2@0.56", "T1@0.73", "T2@0.78", "T2@0.79");
    double area = 2 * 0.17 + 0.20 + 0.05 + 2 * 0.17 + 0.05 + 2 * 0.01 + 3 * 0.005;
    assertThat(mean(result, "P1.tokens")).isCloseTo(area / 0.795, within(1e-9));
    assertThat(result.busiestLps()).hasSize(2);
  }

  @ParameterizedTest
  @CsvSource({
    "ClassicGSPN.xml, 5e4",
    "gspn1.xml, 5e4",
    "Producer & Consumer.xml, 5e4",
    "fms.xml, 1e7"
  })
  void pipeNetsMatchTheirMarkovChains(String name, double end) throws Exception {
    Path file = SharedFiles.path("samples/petri/" + name);

    assertExact(Sketch.simulationOf(file).end(end), Sketch.ofPipeFile(file));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12})
  void generatedNetsMatchTheirMarkovChainsOnAnyPeers(int seed) throws IOException {
    Sketch net = generated(new SplittableRandom(seed));
    Simulation simulation = net.simulation(folder);

    assertExact(simulation.end(3e4), net);
    assertThat(Lockstep.run(simulation.end(200).engine(Engine.ASYNC).peers(3)).digest())
        .isEqualTo(simulation.end(200).run().digest());
  }

  /** Immediate transitions only lead to higher places, and timed ones can always empty a place. */
  private static Sketch generated(SplittableRandom random) {
    Sketch net = new Sketch().place("p0", 4);
    net.step("fork", 0, 3, "p0 p0 > p1 p" + random.nextInt(1, 5));
    net.steps.get("fork").infinite = true;
    for (int place = 1; place < 7; place++) {
      net.step("back" + place, 0, random.nextDouble(1, 3), "p" + place + " > p0");
      net.steps.get("back" + place).infinite = random.nextBoolean();
    }
    for (int index = 0; index < 5; index++) {
      int from = random.nextInt(1, 5);
      String to = " p" + random.nextInt(from + 1, 7);
      String arcs =
          switch (random.nextInt(3)) {
            case 0 -> " >" + to;
            case 1 -> " !p" + random.nextInt(1, 7) + " >" + to;
            default -> " p" + random.nextInt(1, from + 1) + " >" + to + to;
          };
      net.step("i" + index, random.nextInt(1, 3), random.nextDouble(1, 4), "p" + from + arcs);
    }
    net.capacities.put("p" + random.nextInt(4, 7), 2);
    return net;
  }

  /** Whether "late" gets to compete with "early" depends on when "relay" fires. */
  @ParameterizedTest
  @CsvSource({"1, 1, 0.375", "2, 1, 0.5", "1, 2, 0"})
  void confusionResolvesAsInTheWholeNet(int relay, int rivals, double lateShare)
      throws IOException {
    Sketch net =
        new Sketch()
            .place("ready", 1)
            .step("fork", 0, 1, "ready > a b")
            .step("relay", relay, 3, "b > c")
            .step("early", rivals, 1, "a > d")
            .step("late", rivals, 1, "a c > ready")
            .step("join", 1, 1, "d c > ready");

    Result result = assertExact(net.simulation(folder).end(5e4), net);

    assertThat(mean(result, "late.throughput")).isCloseTo(lateShare, within(0.01));
  }

  @Test
  void freeChoicesAndJoinsKeepLpsOfTheirOwn() throws IOException {
    Sketch net =
        new Sketch()
            .place("ready", 2)
            .step("fork", 0, 1, "ready > a b")
            .step("left", 1, 1, "a > c")
            .step("right", 1, 3, "a > d")
            .step("slow", 0, 2, "d > c")
            .step("join", 1, 1, "b c > ready");

    assertThat(assertExact(net.simulation(folder).end(5e4), net).busiestLps()).hasSize(4);
  }

  @Test
  void simultaneousFiringsThatExcludeEachOtherDoNotBothHappen() throws IOException {
    Sketch net =
        new Sketch()
            .place("a", 1)
            .place("b", 1)
            .step("first", "<deterministic delay='1'/>", "a !y > x")
            .step("second", "<deterministic delay='1'/>", "b !x > y");

    Result result = net.simulation(folder).end(2).run();

    assertThat(mean(result, "x.tokens")).isEqualTo(0.5);
    assertThat(mean(result, "y.tokens")).isZero();
  }

  /** Both chains reach the prize at time 4, and "x" was started before "y". */
  @Test
  void theOrderOfATieIsCarriedAlongChainsOfFixedDelays() throws IOException {
    String one = "<deterministic delay='1'/>";
    Sketch net =
        new Sketch()
            .place("p", 1)
            .place("q", 1)
            .place("prize", 1)
            .step("lead", one, "q > q1")
            .step("y", one, "q1 > q2")
            .step("x", "<deterministic delay='2'/>", "p > p2")
            .step("afterX", one, "p2 > p3")
            .step("afterY", one, "q2 > q3")
            .step("xWins", one, "p3 prize >")
            .step("yWins", one, "q3 prize >");

    Result result = net.simulation(folder).end(10).run();

    assertThat(mean(result, "xWins.throughput")).isEqualTo(0.1);
    assertThat(mean(result, "yWins.throughput")).isZero();
  }

  @Test
  void aFixedDelayMeetsPollaczekKhinchine() throws IOException {
    Sketch net =
        new Sketch()
            .step("arrive", 0, 0.5, "> queue")
            .step("serve", "<deterministic delay='1'/>", "queue >");

    assertThat(mean(net.simulation(folder).end(4e5).run(), "queue.tokens"))
        .isCloseTo(0.75, withinPercentage(2));
  }

  @Test
  void infiniteServersDropTheirNewestClock() throws IOException {
    Sketch net =
        new Sketch()
            .place("a", 4)
            .place("once", 1)
            .step("work", "<variates servers='infinite'>5 1 7 3</variates>", "a > done")
            .step("steal", "<deterministic delay='2'/>", "a once >");

    Result result = net.simulation(folder).end(10).run();

    assertThat(mean(result, "done.tokens")).isCloseTo((9 + 5 + 3) / 10.0, within(1e-9));
  }

  @Test
  void reportsADeadMarking() throws IOException {
    Result result = new Sketch().place("a", 3).step("t", 0, 1, "a > b").simulation(folder).run();

    assertThat(result.warnings()).first().asString().contains("dead marking");
  }

  @Test
  void stopsAnEndlessLoopOfImmediateTransitions() throws IOException {
    Sketch net =
        new Sketch()
            .place("a", 1)
            .step("ping", 1, 1, "a > b b")
            .step("pong", 1, 1, "b > a")
            .step("tick", 0, 1, "> c");

    assertThatThrownBy(net.simulation(folder)::run)
        .isInstanceOf(SimulationException.class)
        .hasMessageContainingAll("endless loop", "ping");
  }

  @ParameterizedTest
  @CsvSource({"workshop.pnml, true", "ferscha.pnml, false"})
  void everyEngineAgreesAndWindowRefusesLinkedLps(String name, boolean oneLp) {
    Simulation simulation = Sketch.simulationOf(Sketch.example(name)).end(200);

    assertThat(simulation.end(2e4).run().warnings()).isEmpty();
    assertThat(simulation.run().busiestLps().size() == 1).isEqualTo(oneLp);
    EveryEngine.assertAgreement(simulation, 2, oneLp);
  }

  @Test
  void partsThatExchangeNoTokensRunOnWindowToo() throws IOException {
    Sketch net =
        new Sketch().place("a", 1).place("b", 1).step("x", 0, 1, "a > a").step("y", 0, 2, "b > b");

    EveryEngine.assertAgreement(net.simulation(folder).end(200), 2, true);
  }

  /** Hundreds of metrics are compared, so each gets 2.5 half-widths: about five standard errors. */
  static Result assertExact(Simulation simulation, Sketch net) {
    Result result = simulation.warmup(100).run();
    MarkovChain.solve(net)
        .forEach(
            (name, exact) -> {
              Metric metric = result.metrics().get(name);
              // A place whose tokens never change has no interval, and must be exact.
              double halfWidth = Double.isNaN(metric.halfWidth()) ? 0 : metric.halfWidth();
              assertThat(halfWidth).as(name).isLessThan(0.03 * exact + 0.003);
              assertThat(metric.mean()).as(name).isCloseTo(exact, within(2.5 * halfWidth + 1e-8));
            });
    return result;
  }
}
