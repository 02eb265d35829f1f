package dev.warpstep.internal.run.client;

import dev.warpstep.Simulation;
import dev.warpstep.internal.bsp.hama.HamaRuntime;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/**
 * Where a simulation's jobs run and its files go, and its caller's hooks.
 *
 * @param runtime Hama under the simulation's configuration
 * @param warnings takes warnings
 * @param stopCondition whether the caller wants an early end
 * @param overwrite whether earlier results may be replaced
 * @param spareFolder where unfinished work goes that has no folder of its own
 */
public record JobEnvironment(
    HamaRuntime runtime,
    Consumer<String> warnings,
    BooleanSupplier stopCondition,
    boolean overwrite,
    Optional<String> spareFolder) {
  /** Reads the simulation's configuration. */
  public static JobEnvironment of(Simulation simulation) {
    Settings settings = (Settings) simulation;
    return new JobEnvironment(
        settings.runtime(),
        settings.warnings,
        settings.stopCondition,
        settings.overwrite,
        Optional.ofNullable(settings.checkpointIn));
  }

  /** Returns the simulation as one that stores nothing. */
  public static Simulation withoutFolders(Simulation simulation) {
    return ((Settings) simulation)
        .with(
            copy -> {
              copy.out = null;
              copy.checkpointIn = null;
            });
  }
}
