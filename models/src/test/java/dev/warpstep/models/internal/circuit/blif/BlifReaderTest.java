package dev.warpstep.models.internal.circuit.blif;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.warpstep.InvalidInputException;
import dev.warpstep.models.internal.circuit.DamagedText;
import dev.warpstep.models.internal.circuit.netlist.Netlist;
import dev.warpstep.models.internal.input.MemoryFile;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BlifReaderTest {
  private static final String HEAD = ".model top\n.inputs a b k\n.outputs y\n";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        ".names a c y;11 1 | 4 | the signal 'c' is undefined",
        ".names a | 4 | 'a' is already defined on line 2",
        ".names a y y;11 1 | 4 | loop: 'y' -> 'y'",
        ".names | 4 | needs at least the name of its output",
        ".names a b y;1 1 | 5 | each of its 2 inputs",
        ".names a b y;1x 1 | 5 | not '1x 1'",
        ".names a b y;11 1;00 0 | 6 | all end in 1, or all in 0",
        "11 1 | 4 | expected a command",
        ".latch a | 4 | expected .latch INPUT OUTPUT",
        ".latch a y 4 | 4 | must start at 0, 1, 2 or 3",
        ".latch a y ah k | 4 | has the type 'ah'",
        ".latch a y re c | 4 | the clock 'c' is undefined",
        ".latch a y re g;.names k b g;11 1 | 4 | the clock 'g' comes from logic",
        ".latch a y re g;.conn g g | 4 | the clock 'g' comes from logic",
        ".latch a t re k;.latch t y fe k | 5 | the falling edge of 'k' and another at the rising",
        ".latch a t re k;.latch t y re b | 5 | the rising edge of 'b' and another",
        ".latch k y re k | 4 | the clock 'k' is also read as data",
        ".gate nand2 A=a B=b O=y | 4 | '.gate' is not supported",
        ".search other.blif | 4 | '.search' is not supported",
        ".input_arrival a 1 1 | 4 | with a time other than 0",
        ".subckt m x=a | 4 | the model 'm' is not in the file",
        ".subckt $_DFF_PP0_ C=k D=a R=b Q=y | 4 | async2sync",
        ".subckt m x=a;.model m;.inputs x;.blackbox | 4 | is a black box",
        ".subckt m z=a;.model m;.inputs x | 4 | has no port 'z'",
        ".subckt m x=a x=b | 4 | the port 'x' is connected twice",
        ".subckt m x | 4 | expected PORT=SIGNAL",
        ".subckt m z=y;.model m;.inputs x;.outputs z;.conn x z | 8 | 'm#1/x' is undefined",
        ".subckt m;.model m;.subckt top | 6 | the model 'top' contains itself",
        ".model top | 4 | already defined on line 1",
        ".end;.names y | 5 | expected .model after .end"
      })
  void aFaultIsNamedWithItsLine(String lines, int line, String cause) {
    assertThatThrownBy(() -> read(HEAD + lines.replace(';', '\n')))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("file.txt, line " + line + ":", cause);
  }

  @ParameterizedTest
  @CsvSource({
    "100, 2, 1, more than 10000000 pins",
    "20, 2, 1000, more than 250000000 characters",
    "20000, 1, 1, more than 200 deep"
  })
  void subcircuitsBeyondALimitAreRefusedUnexpanded(
      int levels, int copies, int nameLength, String limit) {
    assertThatThrownBy(() -> read(nested(levels, copies, "n".repeat(nameLength))))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(limit);
  }

  @Test
  void eachCopyHasSignalsOfItsOwn() {
    Netlist netlist = read(nested(1, 2, "n"));

    assertThat(IntStream.range(0, netlist.size()).mapToObj(netlist::name))
        .containsExactly("a", "b", "k", "y", "m1#1/n", "m1#2/n");
  }

  @Test
  void tooManyPinsAreRefused() {
    assertThatThrownBy(() -> read(HEAD + ".names" + " a".repeat(10_000_000) + " y"))
        .hasMessageContaining("more than 10000000 pins");
  }

  @Test
  void damagedFilesAreReadOrRefused() {
    DamagedText.assertReadOrRefused(
        HEAD
            + ".subckt m x=a \\\n z=t\n.latch t y re k 1\n.end\n"
            + ".model m\n.inputs x\n.outputs z\n.names x x z\n1- 1\n.exdc\n.names z\n.end\n",
        text -> read(text).valuesAtRest());
  }

  private static String nested(int levels, int copies, String signal) {
    StringBuilder text = new StringBuilder(HEAD + ".names y\n");
    for (int level = 1; level <= levels; level++) {
      text.append((".subckt m" + level + "\n").repeat(copies)).append(".model m" + level + "\n");
    }
    return text + ".names " + signal;
  }

  private static Netlist read(String text) {
    return BlifReader.read(new MemoryFile("file.txt", text), warning -> {});
  }
}
