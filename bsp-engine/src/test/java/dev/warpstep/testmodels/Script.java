package dev.warpstep.testmodels;

import dev.warpstep.Simulation;
import dev.warpstep.model.Event;
import dev.warpstep.model.Lp;
import dev.warpstep.model.Model;
import dev.warpstep.model.Setup;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;

/** A model made of lambdas, for tests that need only a few lines of one. */
public record Script(Consumer<Lp> onStart, BiConsumer<Lp, Event> onEvent, Consumer<Lp> onFinish)
    implements Model {

  /** Creates a model with no finish handler. */
  public Script(Consumer<Lp> onStart, BiConsumer<Lp, Event> onEvent) {
    this(onStart, onEvent, lp -> {});
  }

  /** Returns a simulation of a model whose number of LPs is already declared. */
  public static Simulation simulation(int lps, Function<Setup, Model> model) {
    return Simulation.of(
        "script",
        setup -> {
          setup.lps(lps);
          // Promising nothing lets the window engine run it too, one instant at a time.
          setup.promise();
          return model.apply(setup);
        });
  }

  @Override
  public void start(Lp lp) {
    onStart.accept(lp);
  }

  @Override
  public void handle(Lp lp, Event event) {
    onEvent.accept(lp, event);
  }

  @Override
  public void finish(Lp lp) {
    onFinish.accept(lp);
  }
}
