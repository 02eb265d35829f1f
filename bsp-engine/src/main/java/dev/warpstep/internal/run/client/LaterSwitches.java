package dev.warpstep.internal.run.client;

import dev.warpstep.ParameterDescription;
import dev.warpstep.Simulation;
import dev.warpstep.SimulationException;
import dev.warpstep.internal.bsp.hama.HamaRuntime;
import dev.warpstep.internal.files.checkpoint.Checkpoints;
import dev.warpstep.internal.files.filesystem.Folder;
import dev.warpstep.internal.model.declaration.Definition;
import java.io.IOException;
import java.util.Objects;
import java.util.function.Supplier;

/**
 * Lets a built-in model gain a switch that is on by default. To a checkpoint that does not know it,
 * it is off.
 */
final class LaterSwitches {
  private LaterSwitches() {}

  static Settings turnOff(Settings settings, Definition definition, Supplier<HamaRuntime> runtime) {
    Simulation changed = settings;
    for (ParameterDescription parameter : definition.parameters().declared()) {
      if (parameter.defaultValue().equals("true")
          && !settings.parameters.containsKey(parameter.name())
          && !isKnown(parameter, runtime.get().folder(Objects.requireNonNull(settings.out)))) {
        changed = changed.parameter(parameter.name(), false);
      }
    }
    return (Settings) changed;
  }

  private static boolean isKnown(ParameterDescription parameter, Folder folder) {
    try {
      return new Checkpoints(folder)
          .requireManifest()
          .run()
          .parameters()
          .containsKey(parameter.name());
    } catch (IOException e) {
      throw new SimulationException("The run's files could not be used: " + e.getMessage(), e);
    }
  }
}
