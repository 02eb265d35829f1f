package dev.warpstep.internal.base;

import dev.warpstep.Simulation;
import dev.warpstep.Verification;
import dev.warpstep.model.Model;
import dev.warpstep.model.Setup;
import java.util.ServiceLoader;
import java.util.function.Function;

/**
 * The engine as the public API sees it. It is found as a service, so that the API, which all layers
 * use, depends on none of them.
 */
public interface SimulationProvider {
  /** The one on the class path. */
  SimulationProvider ENGINE =
      ServiceLoader.load(SimulationProvider.class, SimulationProvider.class.getClassLoader())
          .findFirst()
          .orElseThrow(
              () -> new IllegalStateException("Warpstep's jar has lost its META-INF/services."));

  /** How many events are verified by default. */
  int USUAL_VERIFIED_EVENTS = 100_000;

  /** See {@link Simulation#of(Class)}. */
  Simulation of(Class<? extends Model> model);

  /** See {@link Simulation#of(String, Function)}. */
  Simulation of(String name, Function<Setup, Model> model);

  /** See {@link Simulation#verify(int)}. */
  Verification verify(Simulation simulation, int events);
}
