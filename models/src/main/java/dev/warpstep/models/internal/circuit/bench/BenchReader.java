package dev.warpstep.models.internal.circuit.bench;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import dev.warpstep.InvalidInputException;
import dev.warpstep.model.InputFile;
import dev.warpstep.models.internal.circuit.netlist.Netlist;
import dev.warpstep.models.internal.circuit.netlist.NetlistBuilder;
import dev.warpstep.models.internal.circuit.netlist.NetlistBuilder.Use;
import dev.warpstep.models.internal.circuit.netlist.Statement;
import dev.warpstep.models.internal.circuit.text.Lines;
import dev.warpstep.models.internal.circuit.text.SizeLimit;
import dev.warpstep.models.internal.input.Place;
import dev.warpstep.models.internal.input.Text;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a netlist in the ISCAS {@code .bench} format, with ABC's additions. */
public final class BenchReader {
  private static final Pattern LINE =
      Pattern.compile("(?:([^=(),]++)=)?+([^=(),]++)\\(([^=()]*+)\\)");
  private static final Pattern CONSTANT =
      Pattern.compile("(?i)([^=(),]++)=\\h*+(gnd|vdd|lut\\h*+0x\\w++)(?:\\h*+\\(\\h*+\\))?+");
  private static final CharMatcher COMMA = CharMatcher.is(',');
  private static final Splitter NAMES = Splitter.on(COMMA).trimResults(CharMatcher.whitespace());

  private final NetlistBuilder netlist = new NetlistBuilder();
  private final Map<String, Place> railsRead = new TreeMap<>();
  private final BenchGates gates;

  private BenchReader(Supplier<MuxOrder> muxOrder) {
    gates = new BenchGates(muxOrder);
  }

  /** Reads the file, and asks for the order of a MUX's inputs once if it has such a gate. */
  public static Netlist read(InputFile file, Supplier<MuxOrder> muxOrder) {
    SizeLimit.PINS.check(file, line -> 1 + COMMA.countIn(line));
    BenchReader reader = new BenchReader(muxOrder);
    Lines.read(file, reader::readLine);
    if (reader.netlist.outputs().isEmpty()) {
      throw new Place(file.name(), 0).fault("the circuit has no OUTPUT");
    }
    reader.railsRead.forEach(reader::defineRail);
    return reader.netlist.build();
  }

  private void readLine(String line, Place place) {
    Matcher parts = LINE.matcher(line);
    if (parts.matches()) {
      List<String> names = NAMES.splitToList(parts.group(3));
      if (!names.contains("")) {
        readStatement(parts, names, place);
        return;
      }
    }
    Matcher constant = CONSTANT.matcher(line);
    if (constant.matches()) {
      netlist.define(
          gates.read(Lines.trim(constant.group(1)), constant.group(2), List.of(), place));
    } else if (parts.matches()) {
      throw place.fault("a signal's name is missing in " + Text.quote(line));
    } else {
      throw unreadable(line, place);
    }
  }

  private void readStatement(Matcher parts, List<String> names, Place place) {
    String word = Lines.trim(parts.group(2));
    if (parts.group(1) != null) {
      Statement gate = gates.read(Lines.trim(parts.group(1)), word, names, place);
      netlist.define(gate);
      gate.inputs().forEach(input -> noteRail(input, place));
    } else if (names.size() == 1 && word.equalsIgnoreCase("INPUT")) {
      netlist.define(Statement.input(names.get(0), place));
    } else if (names.size() == 1 && word.equalsIgnoreCase("OUTPUT")) {
      netlist.addOutput(new Use(names.get(0), place));
      noteRail(names.get(0), place);
    } else {
      throw unreadable(parts.group(), place);
    }
  }

  private void noteRail(String name, Place place) {
    if (name.equals("gnd") || name.equals("vdd")) {
      railsRead.putIfAbsent(name, place);
    }
  }

  /** As in ABC, gnd and vdd are constants unless the file gives them another meaning. */
  private void defineRail(String name, Place place) {
    if (netlist.definition(name).isEmpty()) {
      netlist.define(Statement.constant(name, name.equals("vdd"), place));
    }
  }

  private static InvalidInputException unreadable(String line, Place place) {
    return place.fault(
        "expected INPUT(name), OUTPUT(name) or name = GATE(inputs), not " + Text.quote(line));
  }
}
