package dev.warpstep.models.internal.circuit.blif;

import dev.warpstep.models.internal.circuit.blif.BlifModel.Trigger;
import dev.warpstep.models.internal.circuit.netlist.GateType;
import dev.warpstep.models.internal.circuit.netlist.NetlistBuilder;
import dev.warpstep.models.internal.circuit.netlist.Statement;
import dev.warpstep.models.internal.input.Text;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Makes sure that all latches sample at one edge of one clock, which is all that a cycle has. */
final class Clocking {
  private record Edge(String clock, boolean rising) {
    String inWords() {
      return "the " + (rising ? "rising" : "falling") + " edge of " + Text.quote(clock);
    }
  }

  private final NetlistBuilder netlist;
  private final Set<String> declared = new HashSet<>();
  private final Map<Edge, Trigger> firstUses = new LinkedHashMap<>();
  private final Map<Edge, Edge> sources = new HashMap<>();

  Clocking(NetlistBuilder netlist) {
    this.netlist = netlist;
  }

  void declare(String clock) {
    declared.add(clock);
  }

  void add(Trigger trigger) {
    firstUses.putIfAbsent(new Edge(trigger.clock(), trigger.rising()), trigger);
  }

  /** Returns the one clock, if any latch names it. It must not be among the signals of data. */
  Optional<String> check(Set<String> data) {
    Edge common = null;
    for (Trigger trigger : firstUses.values()) {
      Edge edge = source(trigger);
      if (common != null && !edge.equals(common)) {
        throw trigger
            .place()
            .fault(
                "this latch samples at %s and another at %s, but all must share one edge"
                    .formatted(edge.inWords(), common.inWords()));
      }
      if (data.contains(edge.clock())) {
        throw trigger
            .place()
            .fault(
                "the clock %s is also read as data, but has no value within a cycle"
                    .formatted(Text.quote(edge.clock())));
      }
      common = edge;
    }
    return Optional.ofNullable(common).map(Edge::clock);
  }

  /** Follows a latch's clock back through buffers and inverters. */
  private Edge source(Trigger trigger) {
    Set<Edge> path = new HashSet<>();
    Edge edge = new Edge(trigger.clock(), trigger.rising());
    while (!sources.containsKey(edge) && !isSource(edge.clock())) {
      Statement driver = netlist.definition(edge.clock()).orElse(null);
      boolean passes =
          driver != null && (driver.type() == GateType.BUF || driver.type() == GateType.NOT);
      if (driver == null || !passes || !path.add(edge)) {
        String fault = driver == null ? "is undefined" : "comes from logic, and not from an input";
        throw trigger.place().fault("the clock " + Text.quote(edge.clock()) + " " + fault);
      }
      edge = new Edge(driver.inputs().get(0), edge.rising() == (driver.type() == GateType.BUF));
    }
    Edge source = sources.getOrDefault(edge, edge);
    path.forEach(passed -> sources.put(passed, source));
    return source;
  }

  private boolean isSource(String clock) {
    return netlist
        .definition(clock)
        .map(driver -> driver.type() == GateType.INPUT)
        .orElse(declared.contains(clock));
  }
}
