package dev.warpstep.internal.run.client;

import dev.warpstep.Simulation;
import java.util.Map;
import java.util.OptionalDouble;

/**
 * The settings whose defaults can depend on a parameter, as far as the user gave them.
 *
 * @param parameters the model's parameters
 * @param warmup the warm-up
 * @param end the end time
 * @param automaticWarmup whether the user asked for the warm-up to be chosen
 */
public record GivenSettings(
    Map<String, String> parameters,
    OptionalDouble warmup,
    OptionalDouble end,
    boolean automaticWarmup) {
  /** Reads them from a simulation. */
  public static GivenSettings of(Simulation simulation) {
    Settings settings = (Settings) simulation;
    return new GivenSettings(
        settings.parameters, settings.warmup, settings.end, settings.automaticWarmup);
  }

  /** Returns a simulation with these settings. */
  public Simulation applyTo(Simulation defaults) {
    Simulation simulation = end.isPresent() ? defaults.end(end.getAsDouble()) : defaults;
    simulation = warmup.isPresent() ? simulation.warmup(warmup.getAsDouble()) : simulation;
    simulation = automaticWarmup ? simulation.automaticWarmup() : simulation;
    for (Map.Entry<String, String> parameter : parameters.entrySet()) {
      simulation = simulation.parameter(parameter.getKey(), parameter.getValue());
    }
    return simulation;
  }
}
