package dev.warpstep.internal.run.client;

import dev.warpstep.Simulation;
import dev.warpstep.internal.bsp.hama.HamaRuntime;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/**
 * Where a simulation's jobs run, and its caller's hooks.
 *
 * @param runtime Hama under the simulation's configuration
 * @param warnings takes warnings
 * @param stopCondition whether the caller wants an early end
 */
public record JobEnvironment(
    HamaRuntime runtime, Consumer<String> warnings, BooleanSupplier stopCondition) {
  /** Reads the simulation's configuration. */
  public static JobEnvironment of(Simulation simulation) {
    Settings settings = (Settings) simulation;
    return new JobEnvironment(settings.runtime(), settings.warnings, settings.stopCondition);
  }
}
