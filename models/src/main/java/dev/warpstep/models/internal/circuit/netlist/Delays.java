package dev.warpstep.models.internal.circuit.netlist;

import dev.warpstep.model.Parameter;
import dev.warpstep.model.Setup;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;

/** The delay of each type of gate, in whole units so that times are exact. */
public final class Delays {
  private static final int LONGEST = 1_000_000;

  private final Map<GateType, Integer> byType = new EnumMap<>(GateType.class);

  /** Declares the parameters. */
  public Delays(Setup setup) {
    int usual = read(setup.parameter("delay", "delay of a gate, in whole units of time"), 1);
    byType.put(GateType.LUT, usual);
    for (GateType type : GateType.GATES) {
      String name = "delay." + type.name().toLowerCase(Locale.ROOT);
      byType.put(
          type,
          read(setup.parameter(name, "delay of each " + type + ", if other than delay"), usual));
    }
  }

  /** Returns the delay, which is 0 for a primary input. */
  public int of(GateType type) {
    return byType.getOrDefault(type, 0);
  }

  private static int read(Parameter parameter, int defaultValue) {
    return parameter.atLeast(1).atMost(LONGEST).asInt(defaultValue);
  }
}
