package dev.warpstep.models;

import dev.warpstep.Engine;
import dev.warpstep.Result;
import dev.warpstep.Simulation;
import dev.warpstep.internal.model.access.LpAccess;
import dev.warpstep.model.Event;
import dev.warpstep.model.Lp;
import dev.warpstep.model.Model;
import dev.warpstep.model.Setup;
import java.lang.reflect.Proxy;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** Measures a model's work by its calls on the LP, which unlike its time always repeat. */
public final class StateAccesses {
  private long calls;

  private StateAccesses() {}

  /** Returns the mean number of calls for an event. */
  public static double perEvent(
      Function<Setup, Model> factory, UnaryOperator<Simulation> settings) {
    StateAccesses accesses = new StateAccesses();
    Simulation counted = Simulation.of("counted", setup -> accesses.around(factory.apply(setup)));
    Result result = settings.apply(counted).engine(Engine.SEQUENTIAL).run();
    return (double) accesses.calls / result.events().committed();
  }

  private Model around(Model model) {
    return new Model() {
      @Override
      public void start(Lp lp) {
        model.start(lp);
      }

      @Override
      public void handle(Lp lp, Event event) {
        model.handle(counting(lp), event);
      }
    };
  }

  private Lp counting(Lp lp) {
    return (Lp)
        Proxy.newProxyInstance(
            LpAccess.class.getClassLoader(),
            new Class<?>[] {LpAccess.class},
            (proxy, method, arguments) -> {
              calls++;
              return method.invoke(lp, arguments);
            });
  }
}
