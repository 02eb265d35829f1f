package dev.warpstep.cli.internal;

import dev.warpstep.Engine;
import dev.warpstep.Simulation;
import dev.warpstep.internal.text.Labels;
import java.util.Iterator;
import java.util.stream.Stream;

/** The engines as they are written in options, and listed in the help. */
final class EngineNames implements Iterable<String> {
  static final String AUTOMATIC = "auto";

  /** Chooses an engine, or the adaptive run. */
  static Simulation applyTo(Simulation simulation, String name) {
    return name.strip().equalsIgnoreCase(AUTOMATIC)
        ? simulation.automaticEngine()
        : simulation.engine(parse(name));
  }

  static Engine parse(String name) {
    return Labels.parse(Engine.class, "engine", name.strip());
  }

  @Override
  public Iterator<String> iterator() {
    return Stream.of(Engine.values()).map(Labels::of).iterator();
  }
}
