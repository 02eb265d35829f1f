package dev.warpstep.cli.internal.option;

import dev.warpstep.Engine;
import dev.warpstep.Simulation;
import dev.warpstep.internal.base.text.Labels;
import java.util.Iterator;
import java.util.stream.Stream;

/** The engines as they are written in options, and listed in the help. */
public final class EngineNames implements Iterable<String> {
  public static final String AUTOMATIC = "auto";

  /** Chooses an engine, or the adaptive run. */
  public static Simulation applyTo(Simulation simulation, String name) {
    return isAutomatic(name) ? simulation.automaticEngine() : simulation.engine(parse(name));
  }

  public static boolean isAutomatic(String name) {
    return name.strip().equalsIgnoreCase(AUTOMATIC);
  }

  public static Engine parse(String name) {
    return Labels.parse(Engine.class, "engine", name.strip());
  }

  @Override
  public Iterator<String> iterator() {
    return Stream.of(Engine.values()).map(Labels::of).iterator();
  }
}
