package dev.warpstep.models;

import static dev.warpstep.models.CircuitRuns.circuit;
import static org.assertj.core.api.Assertions.assertThat;

import dev.warpstep.Simulation;
import dev.warpstep.models.CircuitRuns.Row;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What BLIF files do when they run. A semicolon stands for the end of a line. */
class CircuitBlifTest {
  private static final String ADDER =
      """
      .model adder
      .inputs a1 a0
      .inputs b1 b0
      .outputs s2 s1 s0
      .subckt half x=a0 y=b0 sum=s0 carry=c
      .subckt full y=b1 x=a1 z=c sum=s1 carry=s2
      .end
      .model full
      .inputs x y z
      .outputs sum carry
      .subckt half x=x y=y sum=t carry=c
      .subckt half x=t y=z sum=sum carry=d
      .names c d carry
      00 0
      .end
      .model half
      .inputs x y
      .outputs sum carry
      .names x y c
      11 1
      .names x y c sum
      1-0 1
      -10 1
      .conn c carry
      .end
      """;

  private final CircuitRuns runs;

  CircuitBlifTest(@TempDir Path folder) {
    runs = new CircuitRuns(folder);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        ".names a b y;10 1 | 0 0 1 0",
        ".names a b y;1- 0;-1 0 | 1 0 0 0",
        ".names a b y | 0 0 0 0",
        ".names a y;- 1 | 1 1 1 1",
        ".names a y;0 1 | 1 1 0 0",
        ".names y;1 | 1 1 1 1",
        ".names y; 0 | 0 0 0 0",
        ".names a \\;b y # c;0\\;1 1 | 0 1 0 0",
        ".names a b y;11 1;.exdc;.inputs a;.outputs y;.names a y;0 1 | 0 0 0 1",
        ".wire_load_slope 0.1;.default_input_arrival 0 0.00;.barbuf b y | 0 1 0 1",
        ".names gone alias;1 1;.conn a y;.attr src \"x\" | 0 0 1 1",
        ".latch b y | 0 0 1 0",
        ".latch b y 1 | 1 0 1 0",
        ".latch b y 2 | 0 0 1 0",
        ".latch b y re NIL 1 | 1 0 1 0",
        ".clock k;.names k n;0 1;.latch b t fe n 1;.latch t y re k | 0 1 0 1"
      })
  void aCommandHasItsMeaning(String body, String responses) throws IOException {
    assertThat(runs.respond(blif(".inputs a b;.outputs y;" + body), "00 01 10 11"))
        .isEqualTo(responses);
  }

  @Test
  void nestedSubcircuitsKeepTheirSignalsApart() throws IOException {
    List<Row> rows = runs.responses(blif(ADDER).parameter("random", 100));

    assertThat(rows.stream().distinct()).hasSize(16);
    for (Row row : rows) {
      int operands = Integer.parseInt(row.inputs(), 2);
      assertThat(Integer.parseInt(row.outputs(), 2)).isEqualTo(operands / 4 + operands % 4);
    }
  }

  @Test
  void everyEngineAgrees() throws IOException {
    EveryEngine.assertAgreement(blif(ADDER).parameter("random", 30), 3, true);
  }

  @Test
  void aGateMayHaveMoreInputsThanAWordHasBits() throws IOException {
    String inputs = IntStream.range(0, 130).mapToObj(i -> " i" + i).collect(Collectors.joining());
    String pattern = "1" + "-".repeat(63) + "0" + "-".repeat(64) + "1";
    Simulation wide =
        blif(".inputs" + inputs + ";.outputs y;.names" + inputs + " y;" + pattern + " 1");

    assertThat(runs.responses(wide.parameter("random", 100)))
        .anyMatch(row -> row.outputs().equals("1"))
        .allMatch(row -> row.outputs().equals("1") == row.inputs().matches("1.{63}0.{64}1"));
  }

  /** A vector holds the clock, the data, the reset and the enable. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "$_DFF_N_ | 0 1 0 1 1 1 0",
        "$_DFFE_PP_ E=e | 0 1 1 1 1 1 1",
        "$_DFFE_PN_ E=e | 0 0 0 1 1 1 0",
        "$_SDFF_PP0_ R=r | 0 1 0 0 1 0 0",
        "$_SDFF_PN1_ R=r | 0 1 1 1 1 1 1",
        "$_SDFFE_PP0P_ R=r E=e | 0 1 1 0 1 0 0",
        "$_SDFFCE_PP0P_ R=r E=e | 0 1 1 1 1 0 0"
      })
  void yosysFlipFlopsNeedNoModel(String cell, String responses) throws IOException {
    Simulation flipFlop = blif(".inputs k d r e;.outputs q;.subckt " + cell + " C=k D=d Q=q");

    assertThat(runs.respond(flipFlop, "0101 0000 0110 0101 0111 0000 0000")).isEqualTo(responses);
  }

  @Test
  void anIgnoredClockAndAnUnusedModelAreWarnings() throws IOException {
    Simulation leaf = blif(".model leaf;.inputs k d;.outputs q;.latch d q re k;.model top;.end");

    assertThat(leaf.run().warnings())
        .satisfiesExactly(
            clock -> assertThat(clock).contains("'k' is the clock"),
            model -> assertThat(model).contains("'leaf'", "not use the model 'top'"));
  }

  private Simulation blif(String text) throws IOException {
    return circuit(runs.write("netlist.BLIF", text.replace(';', '\n')));
  }
}
