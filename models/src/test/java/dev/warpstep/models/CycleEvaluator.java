package dev.warpstep.models;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Evaluates a clean netlist a cycle at a time. It shares no code with the model. */
final class CycleEvaluator {
  private static final Pattern LINE = Pattern.compile("(?:(\\S+) *= *)?(\\w+)\\((.*)\\)");

  private record Gate(String type, List<String> inputs) {}

  private final List<String> inputs = new ArrayList<>();
  private final List<String> outputs = new ArrayList<>();
  private final Map<String, Gate> gates = new HashMap<>();
  private final Map<String, String> flipFlops = new HashMap<>();
  private Map<String, Boolean> stored = new HashMap<>();

  CycleEvaluator(Path netlist) throws IOException {
    for (String line : Files.readAllLines(netlist)) {
      Matcher parts = LINE.matcher(line.strip());
      if (parts.matches()) {
        switch (parts.group(2)) {
          case "INPUT" -> inputs.add(parts.group(3));
          case "OUTPUT" -> outputs.add(parts.group(3));
          case "DFF" -> flipFlops.put(parts.group(1), parts.group(3));
          default ->
              gates.put(
                  parts.group(1), new Gate(parts.group(2), List.of(parts.group(3).split(", *"))));
        }
      }
    }
    flipFlops.keySet().forEach(name -> stored.put(name, false));
  }

  /** Returns the response to a vector, and then clocks the flip-flops. */
  String cycle(String vector) {
    Map<String, Boolean> known = stored;
    for (int i = 0; i < inputs.size(); i++) {
      known.put(inputs.get(i), vector.charAt(i) == '1');
    }
    stored = new HashMap<>();
    flipFlops.forEach((name, input) -> stored.put(name, value(input, known)));
    return outputs.stream().map(o -> value(o, known) ? "1" : "0").collect(Collectors.joining());
  }

  private boolean value(String signal, Map<String, Boolean> known) {
    if (!known.containsKey(signal)) {
      Gate gate = gates.get(signal);
      List<Boolean> in = gate.inputs().stream().map(input -> value(input, known)).toList();
      known.put(
          signal,
          switch (gate.type()) {
            case "AND", "BUF" -> !in.contains(false);
            case "NAND", "NOT" -> in.contains(false);
            case "OR" -> in.contains(true);
            case "NOR" -> !in.contains(true);
            case "XOR" -> in.stream().reduce(false, Boolean::logicalXor);
            case "XNOR" -> in.stream().reduce(true, Boolean::logicalXor);
            default -> throw new IllegalArgumentException(gate.type());
          });
    }
    return known.get(signal);
  }
}
