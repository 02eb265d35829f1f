package dev.warpstep.models;

import static dev.warpstep.models.CircuitRuns.circuit;
import static dev.warpstep.models.Results.mean;
import static org.assertj.core.api.Assertions.assertThat;

import dev.warpstep.Engine;
import dev.warpstep.Result;
import dev.warpstep.Simulation;
import dev.warpstep.internal.run.driver.Lockstep;
import dev.warpstep.models.CircuitRuns.Row;
import dev.warpstep.testing.SharedFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

@Execution(ExecutionMode.CONCURRENT)
class CircuitTest {
  private static final Path EXAMPLES =
      Path.of(System.getProperty("warpstep.root"), "examples", "circuits");

  private final CircuitRuns runs;

  CircuitTest(@TempDir Path folder) {
    runs = new CircuitRuns(folder);
  }

  @ParameterizedTest
  @ValueSource(strings = {"c432", "c880"})
  void givesAtalantasResponses(String name) throws IOException {
    Path vectors = sample(name + ".test");

    Result result = circuit(sample(name + ".bench")).parameter("vectors", vectors).run();

    long rows = Files.readAllLines(vectors).stream().filter(r -> r.matches(" *\\d+:.*")).count();
    assertThat(mean(result, "vectors")).isEqualTo(rows);
    assertThat(mean(result, "mismatches")).isZero();
  }

  @Test
  void countsEachCorruptedResponseOnce() throws IOException {
    String corrupted =
        Files.readString(sample("c432.test"))
            .replaceFirst("(?m)^( +3: \\d+) 00", "$1 11")
            .replaceFirst("(?m)^( +63: \\d+) 1", "$1 0");

    Result result =
        circuit(sample("c432.bench")).parameter("vectors", runs.write("bad.test", corrupted)).run();

    assertThat(mean(result, "mismatches")).isEqualTo(2);
  }

  @Test
  void c6288Multiplies() throws IOException {
    List<Row> rows = runs.responses(circuit(sample("c6288.bench")).parameter("random", 20));

    assertThat(rows).hasSize(20).doesNotHaveDuplicates();
    for (Row row : rows) {
      String out = row.outputs();
      // The netlist lists the product's two highest bits in reverse.
      assertThat(lowestFirst(out.substring(0, 30) + out.charAt(31) + out.charAt(30)))
          .isEqualTo(
              lowestFirst(row.inputs().substring(0, 16)) * lowestFirst(row.inputs().substring(16)));
    }
  }

  @ParameterizedTest
  @CsvSource({"b01, 500", "b17, 60"})
  void agreesWithACycleByCycleEvaluator(String name, int vectors) throws IOException {
    Path netlist = sample(name + ".bench");

    List<Row> rows = runs.responses(circuit(netlist).parameter("random", vectors));

    assertThat(rows).hasSize(vectors);
    assertThat(rows.stream().map(Row::outputs).distinct()).hasSizeGreaterThan(2);
    assertAgreement(netlist, rows);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6})
  void randomCircuitsAgreeWithTheEvaluatorAtAnyDelays(int seed) throws IOException {
    SplittableRandom random = new SplittableRandom(seed);
    Path netlist = randomNetlist(random);
    Simulation simulation = circuit(netlist).parameter("random", 50);
    for (String type : List.of("dff", "nand", "or", "xor", "not")) {
      simulation = simulation.parameter("delay." + type, random.nextInt(1, 5));
    }

    assertAgreement(netlist, runs.responses(simulation));
    assertThat(Lockstep.run(simulation.engine(Engine.WINDOW).peers(3)).digest())
        .isEqualTo(simulation.run().digest());
  }

  @ParameterizedTest
  @EnumSource(Engine.class)
  void everyEngineGivesTheSameDigestAndFiles(Engine engine) throws IOException {
    Simulation simulation =
        circuit(randomNetlist(new SplittableRandom(7)))
            .parameter("random", 20)
            .parameter("vcd", true);
    Result sequential = runs.stored(simulation).run();
    List<String> files = List.of(runs.output("responses.csv"), runs.output("waveform.vcd"));

    Result other = runs.stored(simulation).engine(engine).peers(3).run();

    assertThat(other.digest()).isEqualTo(sequential.digest());
    assertThat(List.of(runs.output("responses.csv"), runs.output("waveform.vcd"))).isEqualTo(files);
  }

  @Test
  void theSeedChoosesTheRandomVectors() throws IOException {
    Simulation adder = circuit(EXAMPLES.resolve("adder.bench")).parameter("random", 100);

    List<Row> rows = runs.responses(adder);

    assertThat(rows.stream().distinct()).hasSize(8);
    assertThat(runs.responses(adder.seed(2))).isNotEqualTo(rows);
  }

  @Test
  void theCounterStartsAtZeroAndCountsEnabledCycles() throws IOException {
    Simulation counter =
        circuit(EXAMPLES.resolve("counter.bench"))
            .parameter("vectors", runs.write("v", "1\n1\n0\n1\n1\n1\n"));

    assertThat(runs.responses(counter.end(1e6)))
        .extracting(Row::outputs)
        .containsExactly("000", "001", "010", "010", "011", "100");
  }

  @Test
  void theAdderNeedsAPeriodThatCoversItsLongestPath() {
    Simulation adder =
        circuit(EXAMPLES.resolve("adder.bench"))
            .parameter("vectors", EXAMPLES.resolve("adder.vectors"));
    List<String> warnings = new ArrayList<>();

    assertThat(mean(adder.onWarning(warnings::add).parameter("period", 5).run(), "mismatches"))
        .isZero();
    assertThat(mean(adder.onWarning(warnings::add).parameter("period", 3).run(), "mismatches"))
        .isPositive();
    assertThat(warnings)
        .satisfiesExactly(
            early -> assertThat(early).contains("period of 3", "need 5"),
            late -> assertThat(late).contains("wrong", "at vector"));
  }

  @Test
  void theWaveformShowsAHazardWithItsDelays() throws IOException {
    Path netlist =
        runs.write("h.bench", "INPUT(1)\nOUTPUT(y)\nnot a = NOT(1)\ny = AND(1, not a)\n");

    runs.stored(circuit(netlist))
        .parameter("vectors", runs.write("v", "0\n1\n"))
        .parameter("delay", 2)
        .parameter("delay.not", 3)
        .parameter("vcd", true)
        .run();

    assertThat(runs.output("waveform.vcd"))
        .isEqualToIgnoringNewLines(
            "$timescale 1 ns $end$scope module circuit $end"
                + "$var wire 1 0 \\1 $end$var wire 1 1 not_a $end$var wire 1 2 y $end"
                + "$upscope $end$enddefinitions $end"
                + "#0\n00\n11\n02\n#7\n10\n#9\n12\n#10\n01\n#12\n02\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"AND", "NAND", "OR", "NOR", "XOR", "XNOR"})
  void inputsThatSwapAtOneTimeCauseNoGlitch(String type) throws IOException {
    Path netlist = runs.write("g.bench", "INPUT(a)\nINPUT(b)\nOUTPUT(y)\ny = " + type + "(a, b)\n");

    runs.stored(circuit(netlist))
        .parameter("vectors", runs.write("v", "01\n10\n01\n"))
        .parameter("period", 10)
        .parameter("vcd", true)
        .run();

    assertThat(runs.output("waveform.vcd")).endsWith("#10\n10\n01\n#20\n00\n11\n");
  }

  private Path randomNetlist(SplittableRandom random) throws IOException {
    List<String> types = List.of("AND", "NAND", "OR", "NOR", "XOR", "XNOR", "NOT", "BUF", "DFF");
    StringBuilder text = new StringBuilder("INPUT(s0)\nINPUT(s1)\nINPUT(s2)\nOUTPUT(s0)\n");
    int signals = 60;
    for (int signal = 3; signal < signals; signal++) {
      int type = random.nextInt(types.size());
      String inputs =
          random
              .ints(type < 6 ? random.nextInt(1, 4) : 1, 0, type == 8 ? signals : signal)
              .mapToObj(input -> "s" + input)
              .collect(Collectors.joining(", "));
      text.append("OUTPUT(s%s)\ns%s = %s(%s)\n".formatted(signal, signal, types.get(type), inputs));
    }
    return runs.write("random.bench", text.toString());
  }

  private static void assertAgreement(Path netlist, List<Row> rows) throws IOException {
    CycleEvaluator evaluator = new CycleEvaluator(netlist);
    assertThat(rows.stream().map(Row::outputs).toList())
        .isNotEmpty()
        .isEqualTo(rows.stream().map(row -> evaluator.cycle(row.inputs())).toList());
  }

  private static Path sample(String name) {
    return SharedFiles.path("samples/circuits/" + name);
  }

  private static long lowestFirst(String bits) {
    return Long.parseLong(new StringBuilder(bits).reverse().toString(), 2);
  }
}
