package dev.warpstep.models.internal.circuit.blif;

import dev.warpstep.models.internal.circuit.netlist.NetlistBuilder.Use;
import dev.warpstep.models.internal.circuit.netlist.Statement;
import dev.warpstep.models.internal.input.Place;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** One {@code .model}, as far as it has been read, under its own names for its signals. */
final class BlifModel {
  /** A {@code .subckt}, with the caller's signal for each of the model's ports. */
  record Call(String model, Map<String, String> signalOfPort, Place place) {}

  /** The edge of a signal at which a latch samples. */
  record Trigger(String clock, boolean rising, Place place) {}

  final String name;
  final Place place;
  final List<Use> inputs = new ArrayList<>();
  final List<Use> outputs = new ArrayList<>();
  final Set<String> clocks = new HashSet<>();
  final List<Statement> statements = new ArrayList<>();
  final List<Trigger> triggers = new ArrayList<>();
  final List<Call> calls = new ArrayList<>();
  boolean blackBox;

  /** The size of one instance, without those that it calls. */
  Size size = Size.NONE;

  BlifModel(String name, Place place) {
    this.name = name;
    this.place = place;
  }

  /** Returns the names that a call may connect. */
  Set<String> ports() {
    Set<String> ports = new HashSet<>(clocks);
    inputs.forEach(input -> ports.add(input.name()));
    outputs.forEach(output -> ports.add(output.name()));
    return ports;
  }
}
