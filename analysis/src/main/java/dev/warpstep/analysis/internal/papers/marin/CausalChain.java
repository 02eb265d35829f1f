package dev.warpstep.analysis.internal.papers.marin;

import dev.warpstep.model.Event;
import dev.warpstep.model.EventType;
import dev.warpstep.model.Lp;
import dev.warpstep.model.Model;
import dev.warpstep.model.Setup;

/**
 * A hold model in which only one token changes its LP. So each event that sets a horizon is caused
 * by the one before, as at the end of the proof of Lemma 2.
 */
public final class CausalChain implements Model {
  private final int lps;
  private final int density;
  private final EventType token;

  /** Declares it. */
  public CausalChain(Setup setup) {
    lps = setup.parameter("lps", "logical processes").atLeast(1).asInt(4);
    density = setup.parameter("density", "events that stay, on each LP").atLeast(0).asInt(1);
    token = setup.eventType("token");
    setup.lps(lps);
  }

  @Override
  public void start(Lp lp) {
    for (int event = 0; event < density; event++) {
      lp.send(lp.id(), lp.random().exponential(1));
    }
    if (lp.id() == 0) {
      lp.send(0, 0, token);
    }
  }

  @Override
  public void handle(Lp lp, Event event) {
    if (event.is(token)) {
      lp.send(lp.random().nextInt(lps), lp.random().exponential(1), token);
    } else {
      lp.send(lp.id(), lp.random().exponential(1));
    }
  }
}
