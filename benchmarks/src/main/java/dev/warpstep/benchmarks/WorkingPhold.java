package dev.warpstep.benchmarks;

import dev.warpstep.analysis.internal.papers.Work;
import dev.warpstep.model.Event;
import dev.warpstep.model.LongState;
import dev.warpstep.model.Lp;
import dev.warpstep.model.Model;
import dev.warpstep.model.Setup;
import dev.warpstep.models.Phold;

/** PHOLD with a fixed amount of {@link Work} in each event. */
public final class WorkingPhold implements Model {
  private final Phold phold;
  private final int work;
  private final LongState outcome;

  /** Reads PHOLD's parameters and {@code work}. */
  public WorkingPhold(Setup setup) {
    phold = new Phold(setup);
    work =
        setup
            .parameter("work", "steps of arithmetic per event")
            .atLeast(0)
            .asInt(Work.TEN_MICROSECONDS);
    outcome = setup.longState("outcome");
  }

  @Override
  public void start(Lp lp) {
    phold.start(lp);
  }

  @Override
  public void handle(Lp lp, Event event) {
    outcome.set(lp, Work.perform(outcome.get(lp) + 1, work));
    phold.handle(lp, event);
  }
}
