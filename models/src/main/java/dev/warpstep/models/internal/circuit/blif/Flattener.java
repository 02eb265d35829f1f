package dev.warpstep.models.internal.circuit.blif;

import dev.warpstep.models.internal.circuit.blif.BlifModel.Call;
import dev.warpstep.models.internal.circuit.blif.BlifModel.Trigger;
import dev.warpstep.models.internal.circuit.netlist.NetlistBuilder;
import dev.warpstep.models.internal.circuit.netlist.Statement;
import java.util.HashMap;
import java.util.Map;
import java.util.function.UnaryOperator;

/** Writes a model into a netlist, with a copy of each subcircuit. */
final class Flattener {
  private final Hierarchy hierarchy;
  private final NetlistBuilder netlist;
  private final Clocking clocking;
  private final Map<String, Integer> copies = new HashMap<>();

  Flattener(Hierarchy hierarchy, NetlistBuilder netlist, Clocking clocking) {
    this.hierarchy = hierarchy;
    this.netlist = netlist;
    this.clocking = clocking;
  }

  void addTop(BlifModel top) {
    top.inputs.forEach(input -> netlist.define(Statement.input(input.name(), input.place())));
    top.outputs.forEach(netlist::addOutput);
    add(top, UnaryOperator.identity());
  }

  private void add(BlifModel model, UnaryOperator<String> flatName) {
    model.clocks.stream().map(flatName).forEach(clocking::declare);
    for (Statement gate : model.statements) {
      netlist.define(
          gate.rewired(flatName.apply(gate.name()), gate.inputs().stream().map(flatName).toList()));
    }
    for (Trigger trigger : model.triggers) {
      clocking.add(new Trigger(flatName.apply(trigger.clock()), trigger.rising(), trigger.place()));
    }
    model.calls.forEach(call -> addCopy(call, flatName));
  }

  private void addCopy(Call call, UnaryOperator<String> callersName) {
    BlifModel model = hierarchy.modelOf(call);
    Map<String, String> names = new HashMap<>();
    // A clock that the call leaves open is the circuit's clock of that name.
    model.clocks.forEach(clock -> names.put(clock, clock));
    call.signalOfPort().forEach((port, signal) -> names.put(port, callersName.apply(signal)));
    // No name in the file can clash with these, since # starts a comment there.
    String prefix = model.name + "#" + copies.merge(model.name, 1, Integer::sum) + "/";
    add(model, name -> names.computeIfAbsent(name, prefix::concat));
  }
}
