package dev.warpstep.models.internal.circuit.netlist;

import dev.warpstep.models.internal.input.Place;
import java.util.List;

/** A line of a netlist that defines a signal. */
public record Statement(String name, GateType type, List<String> inputs, Place place) {}
