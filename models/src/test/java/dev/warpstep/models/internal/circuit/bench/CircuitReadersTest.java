package dev.warpstep.models.internal.circuit.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.warpstep.InvalidInputException;
import dev.warpstep.models.internal.circuit.netlist.GateType;
import dev.warpstep.models.internal.circuit.netlist.Netlist;
import dev.warpstep.models.internal.circuit.netlist.Vectors;
import dev.warpstep.models.internal.input.MemoryFile;
import java.nio.charset.Charset;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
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
        BenchReader.read(new MemoryFile("f", text.getBytes(Charset.forName(charset))));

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
        "z = MUX(a, b) | the gate type 'MUX'",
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
    fuzz(NETLIST, text -> netlist(text).valuesAtRest());
  }

  @Test
  void damagedVectorsAreReadOrRefused() {
    fuzz(ATALANTA, text -> vectors(text).expected(0));
  }

  private static void fuzz(String clean, Consumer<String> reader) {
    SplittableRandom random = new SplittableRandom(1);
    String alphabet = clean + "#\0\r\u00a0é";
    int trials = 3000;
    int refused = 0;
    for (int trial = 0; trial < trials; trial++) {
      StringBuilder text = new StringBuilder(clean);
      for (int edits = random.nextInt(1, 4); edits > 0; edits--) {
        int at = random.nextInt(text.length());
        int from = random.nextInt(alphabet.length());
        text.replace(
            at, at + random.nextInt(3), alphabet.substring(from, from + random.nextInt(2)));
      }
      try {
        reader.accept(text.toString());
      } catch (InvalidInputException e) {
        assertThat(e).hasMessageContaining("file.txt");
        refused++;
      }
    }
    assertThat(refused).isStrictlyBetween(0, trials);
  }

  private static Netlist netlist(String text) {
    return BenchReader.read(new MemoryFile("file.txt", text));
  }

  private static Vectors vectors(String text) {
    return VectorReader.read(new MemoryFile("file.txt", text), netlist(NETLIST));
  }
}
