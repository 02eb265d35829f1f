package dev.warpstep.models;

import static dev.warpstep.models.CircuitRuns.circuit;
import static dev.warpstep.models.Results.mean;
import static org.assertj.core.api.Assertions.assertThat;

import dev.warpstep.Engine;
import dev.warpstep.Result;
import dev.warpstep.Simulation;
import dev.warpstep.models.CircuitRuns.Row;
import dev.warpstep.testing.SharedFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** ABC's additions to .bench, and the warning on a mismatch. */
class CircuitGatesTest {
  private static final String PINS = "INPUT(a)\nINPUT(b)\nINPUT(c)\nOUTPUT(y)\n";
  private static final String ALL_VECTORS = "000 100 010 110 001 101 011 111";

  private final CircuitRuns runs;

  CircuitGatesTest(@TempDir Path folder) {
    runs = new CircuitRuns(folder);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "LUT 0x8 ( a, b ) | 0 0 0 1 0 0 0 1",
        "LUT 0x2 (a, b) | 0 1 0 0 0 1 0 0",
        "lut 0X0E(a,b,c) | 0 1 1 1 0 0 0 0",
        "LUT 0x1 (c) | 1 1 1 1 0 0 0 0",
        "LUT 0x90 (a, a, b) | 0 0 1 1 0 0 1 1",
        "LUT 0x80000000000000000000000000000000 (a,a,a,b,b,b,vdd) | 0 0 0 1 0 0 0 1",
        "LUT 0x1 () | 1 1 1 1 1 1 1 1",
        "mux(a, b, c) | 0 0 0 1 1 0 1 1",
        "gnd | 0 0 0 0 0 0 0 0",
        "VDD() | 1 1 1 1 1 1 1 1",
        "NXOR(a, gnd) | 1 0 1 0 1 0 1 0",
        "DFFRSE( a, gnd, gnd, gnd, gnd ) | 0 0 1 0 1 0 1 0",
        "DFF0(vdd) | 0 1 1 1 1 1 1 1",
        "DFF1(c) | 1 0 0 0 0 1 1 1"
      })
  void aGateHasItsFunction(String gate, String responses) throws IOException {
    assertThat(runs.respond(bench(PINS + "y = " + gate), ALL_VECTORS)).isEqualTo(responses);
  }

  @Test
  void aFileMayGiveGndAnotherMeaning() throws IOException {
    assertThat(runs.respond(bench("y = BUF(gnd)\nOUTPUT(y)\nINPUT(gnd)"), "1 0")).isEqualTo("1 0");
  }

  @Test
  void aMuxWarnsUntilItsOrderIsChosen() throws IOException {
    Simulation mux = bench(PINS + "y = MUX(a, b, c)\nz = MUX(a, b, c)");

    assertThat(mux.run().warnings()).singleElement().asString().contains("mux=low-first");
    assertThat(mux.parameter("mux", "high-first").run().warnings()).isEmpty();
    assertThat(runs.respond(mux.parameter("mux", "low-first"), ALL_VECTORS))
        .isEqualTo("0 0 1 0 0 1 1 1");
  }

  @Test
  void inputsOfALutThatSwapAtOneTimeCauseNoGlitch() throws IOException {
    Simulation xor = bench("INPUT(a)\nINPUT(b)\nOUTPUT(y)\ny = LUT 0x6 (a, b)");

    runs.respond(xor.parameter("period", 10).parameter("vcd", true), "01 10 01");

    assertThat(runs.output("waveform.vcd")).endsWith("#10\n10\n01\n#20\n00\n11\n");
  }

  @Test
  void lutsGiveOneDigestOnEveryEngine() throws IOException {
    EveryEngine.assertAgreement(randomLuts(1).parameter("random", 30), 3, true);
  }

  @Test
  void lutsSurviveAResume() throws IOException {
    Simulation luts = randomLuts(2).parameter("random", 30).parameter("period", 50);
    Result whole = runs.stored(luts).run();
    String responses = runs.output("responses.csv");

    runs.stored(luts).end(502).checkpointEvery(60).run();
    Result resumed =
        luts.out(runs.folder().resolve("run").toString())
            .end(1500)
            .engine(Engine.WINDOW)
            .peers(2)
            .resume();

    assertThat(resumed.digest()).isEqualTo(whole.digest());
    assertThat(runs.output("responses.csv")).isEqualTo(responses);
  }

  @Test
  void aMismatchWarnsWithTheFirstFailingVector() throws IOException {
    Simulation and = bench("INPUT(a)\nINPUT(b)\nOUTPUT(a)\nOUTPUT(y)\ny = AND(a, b)");

    assertThat(and.parameter("vectors", runs.write("v", "00 x0\n11 11")).run().warnings())
        .isEmpty();
    assertThat(and.parameter("vectors", runs.write("v", "00 x0\n11 x0\n01 11")).run().warnings())
        .containsExactly(
            "2 responses are wrong, first at vector 2: the inputs 11 give 11, not x0"
                + " (see the output 'y').");
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 4, 7, 11, 200})
  void theWarningAgreesWithTheRunEvenIfTheLogicDoesNotSettle(int period) throws IOException {
    Simulation luts =
        randomLuts(period)
            .parameter("period", period)
            .parameter("delay.dff", 3)
            .parameter("delay.nand", 2);
    List<Row> rows = runs.responses(luts.parameter("random", 60));
    Row last = rows.get(59);
    String spoilt = (last.outputs().startsWith("0") ? "1" : "0") + last.outputs().substring(1);
    String vectors =
        rows.stream()
            .limit(59)
            .map(row -> row.inputs() + " " + row.outputs() + "\n")
            .collect(Collectors.joining("", "", last.inputs() + " " + spoilt));

    Result result = luts.parameter("vectors", runs.write("v", vectors)).run();

    assertThat(result.warnings())
        .anySatisfy(
            warning ->
                assertThat(warning).contains("1 response", "vector 60:", "give " + last.outputs()));
  }

  @ParameterizedTest
  @CsvSource({
    "lut, 00 01 10 11, 0 0 0 1",
    "gnd, 00 01 10 11, 0 0 0 0",
    "mux, 110 101 010 001, 1 0 0 1"
  })
  void theSharedCasesGiveTheirResponses(String name, String vectors, String responses)
      throws IOException {
    Path netlist = SharedFiles.path("cases/nets/" + name + ".bench");

    assertThat(runs.respond(circuit(netlist), vectors)).isEqualTo(responses);
  }

  @ParameterizedTest
  @ValueSource(strings = {"apex2_enc05", "c17_lut", "rd73f2"})
  void publicNetlistsRun(String name) {
    Result result = circuit(publicSample(name)).parameter("random", 20).run();

    assertThat(mean(result, "vectors")).isEqualTo(20);
    assertThat(result.warnings()).isEmpty();
  }

  /** The benchmark rd73 counts the ones among seven inputs, and this is one bit of the count. */
  @Test
  void rd73CountsOnes() throws IOException {
    List<Row> rows = runs.responses(circuit(publicSample("rd73f2")).parameter("random", 300));

    assertThat(rows)
        .hasSize(300)
        .allSatisfy(
            row -> {
              int ones = Integer.bitCount(Integer.parseInt(row.inputs(), 2));
              assertThat(row.outputs()).isEqualTo(String.valueOf(ones & 1));
            });
  }

  private Simulation randomLuts(int seed) throws IOException {
    SplittableRandom random = new SplittableRandom(seed);
    StringBuilder text = new StringBuilder("INPUT(s0)\nINPUT(s1)\nINPUT(s2)\ns3 = vdd\n");
    int signals = 40;
    for (int signal = 4; signal < signals; signal++) {
      String inputs = names(random.ints(3, 0, signal));
      String gate =
          switch (signal % 6) {
            case 0 -> "DFF%s(s%s)".formatted(random.nextInt(2), random.nextInt(signals));
            case 1 -> "NAND(" + inputs + ")";
            case 2 -> "MUX(" + inputs + ")";
            default -> "LUT 0x%x (%s)".formatted(random.nextInt(256), inputs);
          };
      text.append("OUTPUT(s%s)\ns%s = %s\n".formatted(signal, signal, gate));
    }
    return bench(text.toString());
  }

  private static String names(IntStream signals) {
    return signals.mapToObj(signal -> "s" + signal).collect(Collectors.joining(", "));
  }

  private Simulation bench(String text) throws IOException {
    return circuit(runs.write("netlist.bench", text));
  }

  private static Path publicSample(String name) {
    return SharedFiles.path("samples/public/circuits/" + name + ".bench");
  }
}
