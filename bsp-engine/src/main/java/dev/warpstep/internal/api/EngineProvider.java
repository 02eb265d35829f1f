package dev.warpstep.internal.api;

import dev.warpstep.Simulation;
import dev.warpstep.Verification;
import dev.warpstep.internal.base.SimulationProvider;
import dev.warpstep.internal.run.client.Settings;
import dev.warpstep.internal.run.peer.ModelSource;
import dev.warpstep.internal.verify.Verifier;
import dev.warpstep.model.Model;
import dev.warpstep.model.Setup;
import java.util.function.Consumer;
import java.util.function.Function;

/** Connects the public API to the layers below. */
public final class EngineProvider implements SimulationProvider {
  private final Consumer<String> warnings = QuietLogging.setUp();

  @Override
  public Simulation of(Class<? extends Model> model) {
    return new Settings(ModelSource.of(model)).onWarning(warnings);
  }

  @Override
  public Simulation of(String name, Function<Setup, Model> model) {
    return new Settings(new ModelSource(name, model, null)).onWarning(warnings);
  }

  @Override
  public Verification verify(Simulation simulation, int events) {
    return Verifier.verify(simulation, events);
  }
}
