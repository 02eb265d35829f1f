package dev.warpstep.analysis.internal.papers.ferscha;

import dev.warpstep.analysis.internal.papers.Work;
import dev.warpstep.model.Event;
import dev.warpstep.model.LongState;
import dev.warpstep.model.Lp;
import dev.warpstep.model.Model;
import dev.warpstep.model.RandomStream;
import dev.warpstep.model.Setup;

/**
 * A hold model with mean delay 1, a part of which is lookahead, and with some work in each event.
 */
final class WorkingHold implements Model {
  private static final int LPS = 1024;
  private static final int DENSITY = 4;
  private static final double REMOTE = 0.25;

  private final double lookahead;
  private final int rounds;
  private final LongState value;

  WorkingHold(Setup setup, double lookahead, boolean declaresIt, int rounds) {
    this.lookahead = lookahead;
    this.rounds = rounds;
    setup.lps(LPS);
    setup.lookahead(declaresIt ? lookahead : 0);
    value = setup.longState("value");
  }

  @Override
  public void start(Lp lp) {
    for (int event = 0; event < DENSITY; event++) {
      lp.send(lp.id(), lp.random().nextDouble());
    }
  }

  @Override
  public void handle(Lp lp, Event event) {
    value.set(lp, Work.perform(value.get(lp) + 1, rounds));
    RandomStream random = lp.random();
    lp.send(
        random.chance(REMOTE) ? random.nextInt(LPS) : lp.id(),
        lookahead + random.exponential(1 - lookahead));
  }
}
