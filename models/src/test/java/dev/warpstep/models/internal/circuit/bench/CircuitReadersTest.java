package dev.warpstep.models.internal.circuit.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.warpstep.InvalidInputException;
import dev.warpstep.models.internal.circuit.DamagedText;
import dev.warpstep.models.internal.circuit.netlist.GateType;
import dev.warpstep.models.internal.circuit.netlist.Netlist;
import dev.warpstep.models.internal.circuit.netlist.Vectors;
import dev.warpstep.models.internal.input.MemoryFile;
import java.nio.charset.Charset;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CircuitReadersTest {
  private static final String NETLIST =
      "INPUT(a)\nINPUT(b)\nOUTPUT(y)\nq = DFF(y)\ny = OR(a,b,q)\n";
  private static final String ATALANTA =
      "* Primary inputs :\n a b\n* Primary outputs:\n y\n* Test patterns:\n 1: 01 1\n 2: 10 X\n";

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "ISO-8859-1"})
  void aNetlistReadsAsPeopleSaveIt(String charset) {
    String text = "# c\r\n\r\n\tinput ( entrée 1 )\r\nOutput(y) # c\r\ny\u00a0=\tBuff(entrée 1)";

    Netlist netlist =
        BenchReader.read(
            new MemoryFile("f", text.getBytes(Charset.forName(charset))),
            () -> MuxOrder.HIGH_FIRST);

    assertThat(netlist.name(0)).isEqualTo("entrée 1");
    assertThat(netlist.type(netlist.outputs()[0])).isEqualTo(GateType.BUF);
    assertThat(netlist.inputsOf(1)).containsExactly(0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "z = AND(a, c) | the signal 'c' is undefined",
        "OUTPUT(c) | the signal 'c' is undefined",
        "b = NOT(a) | 'b' is already defined on line 2",
        "INPUT(y) | 'y' is already defined on line 5",
        "z = MAJ(a, b) | the gate type 'MAJ'",
        "z = MUX(a, b) | takes three inputs, not 2",
        "z = vdd(a) | takes no input, not 1",
        "z = AND() | name is missing",
        "z = LUT 8 (a, b) | needs a hexadecimal table",
        "z = LUT 0x18 (a, b) | longer than its inputs allow: 4 bits",
        "z = LUT 0x4 (a) | longer than its inputs allow: 2 bits",
        "z = LUT 0x1 (a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a) | has 17 inputs, but the limit is 16",
        "z = DFFRSE(a, b, gnd, gnd, gnd) | the DFFRSE 'z' uses a reset, set or enable",
        "z = DFF(a, b) | takes one input, not 2",
        "z = AND(a,) | name is missing",
        "z = AND(a | expected INPUT(name)",
        "z = NOT(z) | loop: 'z' -> 'z'",
        "u = AND(a, w);v = NOT(u);w = NOT(v);t = NOT(u) | loop: 'u' -> 'v' -> 'w' -> 'u'"
      })
  void aFaultInANetlistIsNamedWithItsLine(String lines, String cause) {
    assertThatThrownBy(() -> netlist(NETLIST + lines.replace(';', '\n')))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("file.txt", "6", cause);
  }

  @Test
  void aDeepCircuitNeedsNoDeepStack() {
    String chain =
        IntStream.range(0, 50_000)
            .mapToObj(i -> "g" + i + " = NOT(g" + (i + 1) + ")\n")
            .collect(Collectors.joining("", "OUTPUT(g0)\n", ""));

    assertThat(netlist(chain + "INPUT(g50000)").valuesAtRest()).startsWith(0, 1, 0);
    assertThatThrownBy(() -> netlist(chain + "g50000 = NOT(g0)"))
        .hasMessageContainingAll("'g0' -> 'g50000' -> 'g49999'", "49981 more -> 'g0'");
  }

  @Test
  void tooManyPinsAreRefused() {
    assertThatThrownBy(() -> netlist("y = AND(" + "a,".repeat(10_000_000) + "a)"))
        .hasMessageContaining("more than 10000000 pins");
  }

  @Test
  void commasInCommentsAreNoPins() {
    assertThat(netlist(NETLIST + "#" + ",".repeat(10_000_001)).size()).isEqualTo(4);
  }

  @Test
  void tooManyVectorsAreRefused() {
    assertThatThrownBy(() -> vectors("01\n".repeat(10_000_001)))
        .hasMessageContaining("more than 10000000 vectors");
  }

  @ParameterizedTest
  @ValueSource(strings = {ATALANTA, "01 1\n10 x", "# a b y\r\n0,1,1\r\n\r\n1\t0\tx # c\r\n"})
  void vectorsReadAlikeInEveryLayout(String text) {
    assertThat(vectors(text)).isEqualTo(new Vectors.Listed(List.of("011", "10x"), 2));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "0 | has 1 bits, but the circuit has 2 inputs",
        "011 | a space must part",
        "1: 0 11 | a space must part",
        "02 | expected 0 or 1",
        "0x 1 | an input is x",
        "* nothing | holds no vector",
        "* Primary inputs :;b a;1: 01 1 | another order"
      })
  void aFaultInVectorsIsNamed(String lines, String cause) {
    assertThatThrownBy(() -> vectors(lines.replace(';', '\n')))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("file.txt", cause);
  }

  @Test
  void damagedNetlistsAreReadOrRefused() {
    DamagedText.assertReadOrRefused(
        NETLIST + "z = LUT 0x6 (a, k)\nk = vdd\n", text -> netlist(text).valuesAtRest());
  }

  @Test
  void damagedVectorsAreReadOrRefused() {
    DamagedText.assertReadOrRefused(ATALANTA, text -> vectors(text).expected(0));
  }

  private static Netlist netlist(String text) {
    return BenchReader.read(new MemoryFile("file.txt", text), () -> MuxOrder.HIGH_FIRST);
  }

  private static Vectors vectors(String text) {
    return VectorReader.read(new MemoryFile("file.txt", text), netlist(NETLIST));
  }
}
