package dev.warpstep.benchmarks;

import dev.warpstep.analysis.internal.papers.Work;
import dev.warpstep.model.Event;
import dev.warpstep.model.LongState;
import dev.warpstep.model.Lp;
import dev.warpstep.model.Model;
import dev.warpstep.model.Setup;

/**
 * Tokens stay within a range of ids that drifts across all LPs during the run, so that a fixed
 * placement leaves most peers idle. With a range as wide as the model, the load is even.
 */
public final class DriftingLoad implements Model {
  private static final int LPS = 4096;
  private static final int TOKENS = 2048;
  private static final double LOOKAHEAD = 0.5;

  private final int width;
  private final double lap;
  private final LongState outcome;

  /** Reads the width of the busy range, and the time that it takes to go round. */
  public DriftingLoad(Setup setup) {
    width = setup.parameter("width", "busy LPs").atLeast(1).atMost(LPS).asInt(LPS / 8);
    lap = setup.parameter("lap", "time to drift across all ids").above(0).asDouble(1000);
    outcome = setup.longState("outcome");
    setup.lps(LPS);
    setup.lookahead(LOOKAHEAD);
  }

  @Override
  public void start(Lp lp) {
    if (lp.id() < TOKENS) {
      hop(lp);
    }
  }

  @Override
  public void handle(Lp lp, Event event) {
    outcome.set(lp, Work.perform(outcome.get(lp) + 1, Work.TEN_MICROSECONDS / 10));
    hop(lp);
  }

  private void hop(Lp lp) {
    long firstBusy = (long) (lp.now() / lap * LPS);
    lp.send(
        (int) ((firstBusy + lp.random().nextInt(width)) % LPS),
        LOOKAHEAD + lp.random().exponential(0.5));
  }
}
