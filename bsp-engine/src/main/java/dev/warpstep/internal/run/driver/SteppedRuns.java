package dev.warpstep.internal.run.driver;

import dev.warpstep.Engine;
import dev.warpstep.InvalidInputException;
import dev.warpstep.Partition;
import dev.warpstep.RunDescription;
import dev.warpstep.internal.kernel.placement.LpShare;
import dev.warpstep.internal.kernel.placement.Placement;
import dev.warpstep.internal.model.declaration.Definition;
import dev.warpstep.internal.run.client.PreparedSimulation;
import dev.warpstep.model.Event;
import dev.warpstep.model.Lp;
import dev.warpstep.model.Model;
import java.util.function.Consumer;

/** Starts any number of {@link SteppedRun}s of one constructed model. */
public final class SteppedRuns {
  private final Definition definition;
  private final RunDescription run;
  private final LpShare all;

  /** Takes the prepared simulation's model. Heeding its seed and times is up to the caller. */
  public SteppedRuns(PreparedSimulation prepared) {
    definition = prepared.definition();
    if (definition.mayStop()) {
      throw new InvalidInputException(
          "This method needs runs without end, but the model may stop itself; use replications.");
    }
    run = prepared.run();
    all = Placement.of(Partition.BLOCK, run.lps(), definition.links(), 1).shareOf(0);
  }

  /** Starts a run with a handler in place of the model's start, and processes time 0. */
  public SteppedRun start(long seed, Consumer<Lp> start) {
    RunDescription endless =
        new RunDescription(
            run.model(),
            run.parameters(),
            run.lps(),
            Engine.SEQUENTIAL,
            1,
            run.exchange(),
            run.partition(),
            run.optimism(),
            run.tuning(),
            seed,
            0,
            Double.POSITIVE_INFINITY);
    return new SteppedRun(
        definition.with(new Restarted(definition.handlers(), start)), endless, all);
  }

  private record Restarted(Model model, Consumer<Lp> starter) implements Model {
    @Override
    public void start(Lp lp) {
      starter.accept(lp);
    }

    @Override
    public void handle(Lp lp, Event event) {
      model.handle(lp, event);
    }

    @Override
    public void finish(Lp lp) {
      model.finish(lp);
    }
  }
}
