package dev.warpstep.models.internal.circuit.blif;

import dev.warpstep.model.InputFile;
import dev.warpstep.models.internal.circuit.netlist.Netlist;
import dev.warpstep.models.internal.circuit.netlist.NetlistBuilder;
import dev.warpstep.models.internal.circuit.netlist.Statement;
import dev.warpstep.models.internal.input.Place;
import dev.warpstep.models.internal.input.Text;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** Reads a netlist in the Berkeley Logic Interchange Format. The first model is the circuit. */
public final class BlifReader {
  private BlifReader() {}

  public static Netlist read(InputFile file, Consumer<String> warn) {
    Map<String, BlifModel> models = BlifParser.read(file);
    BlifModel top = top(models, new Place(file.name(), 0));
    Hierarchy hierarchy = new Hierarchy(top, models);
    NetlistBuilder netlist = new NetlistBuilder();
    Clocking clocking = new Clocking(netlist);
    new Flattener(hierarchy, netlist, clocking).addTop(top);
    Set<String> observable = observable(netlist);
    clocking
        .check(observable)
        .filter(clock -> netlist.definition(clock).isPresent())
        .ifPresent(
            clock ->
                warn.accept(
                    "The input %s is the clock, so its bit is ignored: each vector is a whole cycle."
                        .formatted(Text.quote(clock))));
    List<String> unused = hierarchy.unused();
    if (!unused.isEmpty()) {
      warn.accept(
          "The circuit is the file's first model, %s, which does not use the model %s."
              .formatted(Text.quote(top.name), Text.quote(unused.get(0))));
    }
    groundLooseEnds(netlist, observable);
    return netlist.build();
  }

  private static BlifModel top(Map<String, BlifModel> models, Place file) {
    BlifModel top =
        models.values().stream().findFirst().orElseThrow(() -> file.fault("it holds no model"));
    if (top.blackBox) {
      throw top.place.fault("the first model is a black box, with no logic to simulate");
    }
    if (top.outputs.isEmpty()) {
      throw top.place.fault("the first model has no .outputs");
    }
    return top;
  }

  /** Returns the signals whose values can reach an output. */
  private static Set<String> observable(NetlistBuilder netlist) {
    Set<String> reached = new HashSet<>();
    Deque<String> pending = new ArrayDeque<>();
    netlist.outputs().forEach(output -> pending.add(output.name()));
    while (!pending.isEmpty()) {
      String name = pending.removeLast();
      if (reached.add(name)) {
        netlist.definition(name).ifPresent(gate -> pending.addAll(gate.inputs()));
      }
    }
    return reached;
  }

  /** Yosys keeps the aliases of wires whose logic it has removed. They change no response. */
  private static void groundLooseEnds(NetlistBuilder netlist, Set<String> observable) {
    for (Statement gate : List.copyOf(netlist.statements())) {
      for (String input : gate.inputs()) {
        if (!observable.contains(input) && netlist.definition(input).isEmpty()) {
          netlist.define(Statement.constant(input, false, gate.place()));
        }
      }
    }
  }
}
