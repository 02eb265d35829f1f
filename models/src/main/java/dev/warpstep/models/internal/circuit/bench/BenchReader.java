package dev.warpstep.models.internal.circuit.bench;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import dev.warpstep.InvalidInputException;
import dev.warpstep.model.InputFile;
import dev.warpstep.models.internal.circuit.netlist.GateType;
import dev.warpstep.models.internal.circuit.netlist.Netlist;
import dev.warpstep.models.internal.circuit.netlist.Statement;
import dev.warpstep.models.internal.input.Place;
import dev.warpstep.models.internal.input.Text;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a netlist in the ISCAS {@code .bench} format. */
public final class BenchReader {
  private static final int MOST_PINS = 10_000_000;
  private static final Pattern LINE =
      Pattern.compile("(?:([^=(),]++)=)?+([^=(),]++)\\(([^=()]*+)\\)");
  private static final Splitter NAMES = Splitter.on(',').trimResults(CharMatcher.whitespace());

  private record Use(String name, Place place) {}

  private final List<Statement> statements = new ArrayList<>();
  private final Map<String, Integer> signals = new HashMap<>();
  private final List<Use> outputs = new ArrayList<>();
  private int pins;

  private BenchReader() {}

  public static Netlist read(InputFile file) {
    BenchReader reader = new BenchReader();
    Lines.read(file, reader::readLine);
    if (reader.outputs.isEmpty()) {
      throw new Place(file.name(), 0).fault("the circuit has no OUTPUT");
    }
    return reader.connect();
  }

  private void readLine(String line, Place place) {
    Matcher parts = LINE.matcher(line);
    if (!parts.matches()) {
      throw unreadable(line, place);
    }
    countPins(parts.group(3), place);
    String word = Lines.trim(parts.group(2));
    List<String> names = NAMES.splitToList(parts.group(3));
    if (names.contains("")) {
      throw place.fault("a signal's name is missing in " + Text.quote(line));
    }
    if (parts.group(1) != null) {
      defineGate(Lines.trim(parts.group(1)), word, names, place);
    } else if (names.size() == 1 && word.equalsIgnoreCase("INPUT")) {
      define(new Statement(names.get(0), GateType.INPUT, List.of(), place));
    } else if (names.size() == 1 && word.equalsIgnoreCase("OUTPUT")) {
      outputs.add(new Use(names.get(0), place));
    } else {
      throw unreadable(line, place);
    }
  }

  private void countPins(String names, Place place) {
    pins += 1 + CharMatcher.is(',').countIn(names);
    if (pins > MOST_PINS) {
      throw place.fault("the circuit has more than " + MOST_PINS + " pins");
    }
  }

  private void defineGate(String name, String word, List<String> inputs, Place place) {
    GateType type =
        GateType.named(word)
            .orElseThrow(
                () ->
                    place.fault(
                        "the gate type " + Text.quote(word) + " is not one of " + GateType.GATES));
    if (type.takesOneInput() && inputs.size() != 1) {
      throw place.fault(
          "the " + type + " " + Text.quote(name) + " takes one input, not " + inputs.size());
    }
    define(new Statement(name, type, inputs, place));
  }

  private void define(Statement statement) {
    Integer earlier = signals.putIfAbsent(statement.name(), statements.size());
    if (earlier != null) {
      int line = statements.get(earlier).place().line();
      String name = Text.quote(statement.name());
      throw statement.place().fault("the signal " + name + " is already defined on line " + line);
    }
    statements.add(statement);
  }

  private Netlist connect() {
    int[][] inputsOf = statements.stream().map(this::inputsOf).toArray(int[][]::new);
    int[] observed = outputs.stream().mapToInt(use -> signal(use.name(), use.place())).toArray();
    return new Netlist(statements, inputsOf, observed);
  }

  private int[] inputsOf(Statement gate) {
    return gate.inputs().stream().mapToInt(name -> signal(name, gate.place())).toArray();
  }

  private int signal(String name, Place place) {
    Integer signal = signals.get(name);
    if (signal == null) {
      throw place.fault("the signal " + Text.quote(name) + " is undefined");
    }
    return signal;
  }

  private static InvalidInputException unreadable(String line, Place place) {
    return place.fault(
        "expected INPUT(name), OUTPUT(name) or name = GATE(inputs), not " + Text.quote(line));
  }
}
