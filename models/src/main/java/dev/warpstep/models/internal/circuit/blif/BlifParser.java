package dev.warpstep.models.internal.circuit.blif;

import dev.warpstep.model.InputFile;
import dev.warpstep.models.internal.circuit.blif.BlifModel.Call;
import dev.warpstep.models.internal.circuit.blif.BlifModel.Trigger;
import dev.warpstep.models.internal.circuit.netlist.GateType;
import dev.warpstep.models.internal.circuit.netlist.NetlistBuilder.Use;
import dev.warpstep.models.internal.circuit.netlist.Statement;
import dev.warpstep.models.internal.input.Place;
import dev.warpstep.models.internal.input.Text;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads the models of a BLIF file, each on its own. */
final class BlifParser {
  private final Map<String, BlifModel> models = new LinkedHashMap<>();
  private @Nullable BlifModel current;
  private @Nullable NamesTable table;
  private boolean inDontCares;

  private BlifParser() {}

  /** Returns the models by their names, in the file's order. */
  static Map<String, BlifModel> read(InputFile file) {
    BlifParser parser = new BlifParser();
    BlifLines.read(file, parser::readLine);
    parser.endTable();
    return parser.models;
  }

  private void readLine(List<String> words, Place place) {
    if (words.get(0).startsWith(".")) {
      endTable();
      readCommand(words.get(0).toLowerCase(Locale.ROOT), words.subList(1, words.size()), place);
    } else if (table != null && current != null) {
      table.addRow(words, place);
      current.size = current.size.withRow(words);
    } else if (!inDontCares) {
      throw place.fault(
          "expected a command such as .names, not " + Text.quote(String.join(" ", words)));
    }
  }

  private void readCommand(String command, List<String> words, Place place) {
    if (command.equals(".model")) {
      beginModel(String.join(" ", words), place);
    } else if (command.equals(".end")) {
      current = null;
    } else if (current == null || !inDontCares) {
      // The first model may lack its heading.
      BlifModel model = models.isEmpty() ? beginModel("", place) : current;
      if (model == null) {
        throw place.fault("expected .model after .end, not " + Text.quote(command));
      }
      model.size = model.size.withNames(model.name, words);
      readInModel(model, command, words, place);
    }
  }

  private BlifModel beginModel(String name, Place place) {
    BlifModel model = new BlifModel(name, place);
    BlifModel earlier = models.putIfAbsent(name, model);
    if (earlier != null) {
      throw place.fault(
          "the model " + Text.quote(name) + " is already defined on line " + earlier.place.line());
    }
    current = model;
    inDontCares = false;
    return model;
  }

  private void readInModel(BlifModel model, String command, List<String> words, Place place) {
    switch (command) {
      case ".inputs", ".input" -> words.forEach(name -> model.inputs.add(new Use(name, place)));
      case ".outputs", ".output" -> words.forEach(name -> model.outputs.add(new Use(name, place)));
      case ".clock" -> model.clocks.addAll(words);
      case ".names" -> table = new NamesTable(words, place);
      case ".latch" -> readLatch(model, words, place);
      case ".subckt" -> model.calls.add(call(words, place));
      case ".conn", ".barbuf" -> model.statements.add(buffer(command, words, place));
      case ".blackbox" -> model.blackBox = true;
      // The rest of the model says where synthesis may change the function, not what it is.
      case ".exdc" -> inDontCares = true;
      default -> OtherCommands.requireHarmless(command, words, place);
    }
  }

  private void endTable() {
    if (table != null && current != null) {
      current.statements.add(table.gate());
    }
    table = null;
  }

  private static void readLatch(BlifModel model, List<String> words, Place place) {
    if (words.size() < 2 || words.size() > 5) {
      throw place.fault("expected .latch INPUT OUTPUT [TYPE CLOCK] [INITIAL]");
    }
    String subject = "the latch " + Text.quote(words.get(1));
    String initial = words.size() % 2 == 1 ? words.get(words.size() - 1) : "3";
    if (!List.of("0", "1", "2", "3").contains(initial)) {
      throw place.fault(subject + " must start at 0, 1, 2 or 3, not " + Text.quote(initial));
    }
    if (words.size() >= 4) {
      boolean rising = isRising(subject, words.get(2), place);
      if (!words.get(3).equals("NIL")) {
        model.triggers.add(new Trigger(words.get(3), rising, place));
      }
    }
    model.statements.add(
        Statement.flipFlop(words.get(1), words.get(0), initial.equals("1"), place));
  }

  private static boolean isRising(String subject, String type, Place place) {
    if (!type.equalsIgnoreCase("re") && !type.equalsIgnoreCase("fe")) {
      throw place.fault(
          "%s has the type %s, but only the edge-triggered 're' and 'fe' can be simulated"
              .formatted(subject, Text.quote(type)));
    }
    return type.equalsIgnoreCase("re");
  }

  private static Call call(List<String> words, Place place) {
    if (words.isEmpty()) {
      throw place.fault(".subckt needs the name of a model");
    }
    Map<String, String> signalOfPort = new LinkedHashMap<>();
    for (String connection : words.subList(1, words.size())) {
      int equals = connection.indexOf('=');
      if (equals <= 0 || equals == connection.length() - 1) {
        throw place.fault("expected PORT=SIGNAL, not " + Text.quote(connection));
      }
      String port = connection.substring(0, equals);
      String signal = connection.substring(equals + 1);
      String earlier = signalOfPort.put(port, signal);
      if (earlier != null && !earlier.equals(signal)) {
        throw place.fault("the port " + Text.quote(port) + " is connected twice");
      }
    }
    return new Call(words.get(0), signalOfPort, place);
  }

  private static Statement buffer(String command, List<String> words, Place place) {
    if (words.size() != 2) {
      throw place.fault("expected " + command + " INPUT OUTPUT");
    }
    return Statement.gate(words.get(1), GateType.BUF, List.of(words.get(0)), place);
  }
}
