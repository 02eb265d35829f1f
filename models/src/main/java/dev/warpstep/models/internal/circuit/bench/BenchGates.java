package dev.warpstep.models.internal.circuit.bench;

import com.google.common.base.CharMatcher;
import com.google.common.base.Suppliers;
import dev.warpstep.models.internal.circuit.netlist.GateType;
import dev.warpstep.models.internal.circuit.netlist.Statement;
import dev.warpstep.models.internal.circuit.netlist.TruthTable;
import dev.warpstep.models.internal.input.Place;
import dev.warpstep.models.internal.input.Text;
import java.math.BigInteger;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Gives the right-hand sides of a {@code .bench} file their meaning. */
final class BenchGates {
  private static final Pattern LUT = Pattern.compile("(?i)LUT\\h*+0x(\\p{XDigit}++)");
  private static final int BITS_IN_DIGIT = 4;

  private final Supplier<TruthTable> mux;

  BenchGates(Supplier<MuxOrder> muxOrder) {
    mux = Suppliers.memoize(() -> muxOrder.get().function());
  }

  /** Returns the statement {@code name = word(inputs)}. */
  Statement read(String name, String word, List<String> inputs, Place place) {
    String keyword = word.toUpperCase(Locale.ROOT);
    Line line = new Line(name, keyword, inputs, place);
    return switch (keyword) {
      case "GND", "VDD" -> {
        line.requireInputs(0, "no input");
        yield Statement.constant(name, keyword.equals("VDD"), place);
      }
      case "MUX" -> {
        line.requireInputs(3, "three inputs");
        yield Statement.lut(name, mux.get(), inputs, place);
      }
      case "DFF0", "DFF1" -> {
        line.requireInputs(1, "one input");
        yield Statement.flipFlop(name, inputs.get(0), keyword.equals("DFF1"), place);
      }
      case "DFFRSE" -> plainFlipFlop(line);
      default -> keyword.startsWith("LUT") ? lut(line, word) : simpleGate(line, word);
    };
  }

  /** ABC writes every flip-flop so, and reads no pin but the first: the others have no meaning. */
  private static Statement plainFlipFlop(Line line) {
    line.requireInputs(5, "five inputs");
    if (!line.inputs().stream().skip(1).allMatch("gnd"::equalsIgnoreCase)) {
      throw line.place()
          .fault(
              "the DFFRSE "
                  + Text.quote(line.name())
                  + " uses a reset, set or enable, but only DFFRSE(d, gnd, gnd, gnd, gnd) is"
                  + " supported");
    }
    return Statement.flipFlop(line.name(), line.inputs().get(0), false, line.place());
  }

  private static Statement lut(Line line, String word) {
    String subject = "the LUT " + Text.quote(line.name());
    Matcher table = LUT.matcher(word);
    if (!table.matches()) {
      throw line.place()
          .fault(subject + " needs a hexadecimal table as in LUT 0x8, not " + Text.quote(word));
    }
    int inputs = line.inputs().size();
    if (inputs > TruthTable.MOST_INPUTS) {
      throw line.place()
          .fault(
              subject + " has " + inputs + " inputs, but the limit is " + TruthTable.MOST_INPUTS);
    }
    String digits = CharMatcher.is('0').trimLeadingFrom(table.group(1));
    int rows = 1 << inputs;
    // The length is checked first, because a huge number would take long to parse.
    if (digits.length() <= Math.max(1, rows / BITS_IN_DIGIT)) {
      BigInteger bits = new BigInteger("0" + digits, 16);
      if (bits.bitLength() <= rows) {
        return Statement.lut(line.name(), new TruthTable(bits), line.inputs(), line.place());
      }
    }
    throw line.place()
        .fault("the table of " + subject + " is longer than its inputs allow: " + rows + " bits");
  }

  private static Statement simpleGate(Line line, String word) {
    GateType type = GateType.named(word).orElseThrow(() -> line.place().fault(unknownType(word)));
    if (type.takesOneInput()) {
      line.requireInputs(1, "one input");
    }
    return Statement.gate(line.name(), type, line.inputs(), line.place());
  }

  private static String unknownType(String word) {
    return "the gate type %s is not one of %s, LUT, MUX, DFF0, DFF1, DFFRSE, gnd and vdd"
        .formatted(
            Text.quote(word),
            GateType.GATES.stream().map(GateType::name).collect(Collectors.joining(", ")));
  }

  private record Line(String name, String keyword, List<String> inputs, Place place) {
    void requireInputs(int count, String inWords) {
      if (inputs.size() != count) {
        throw place.fault(
            "the %s %s takes %s, not %s"
                .formatted(keyword, Text.quote(name), inWords, inputs.size()));
      }
    }
  }
}
