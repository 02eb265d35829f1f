package dev.warpstep.analysis.internal.papers.ferscha;

import dev.warpstep.analysis.internal.papers.Work;
import dev.warpstep.model.Event;
import dev.warpstep.model.LongField;
import dev.warpstep.model.LongState;
import dev.warpstep.model.Lp;
import dev.warpstep.model.Model;
import dev.warpstep.model.Setup;

/**
 * Two LPs pass a token to and fro, a hop in each superstep, and now and then tell a third. That one
 * runs far ahead and talks to a fourth, which works hard on each word. So what the two tell is a
 * straggler. If the talker heeds it, none of its own words survives the rollback; if not, all do.
 */
final class Talker implements Model {
  static final int LPS = 4;

  private static final int TALKER = 2;
  private static final int LISTENER = 3;
  private static final double TELLING_CHANCE = 0.1;
  private static final double TALKING_CHANCE = 0.25;
  private static final int LISTENING_ROUNDS = 2000;

  private final boolean heeds;
  private final LongField word;
  private final LongState heard;

  Talker(Setup setup, boolean heeds) {
    this.heeds = heeds;
    setup.lps(LPS);
    word = setup.longField("word");
    heard = setup.longState("heard");
  }

  @Override
  public void start(Lp lp) {
    if (lp.id() == 0 || lp.id() == TALKER) {
      lp.send(lp.id(), 0);
    }
  }

  @Override
  public void handle(Lp lp, Event event) {
    if (lp.id() < TALKER) {
      passToken(lp);
    } else if (lp.id() == LISTENER) {
      heard.set(lp, Work.perform(heard.get(lp) + event.get(word), LISTENING_ROUNDS));
    } else if (event.sender() == TALKER) {
      talk(lp);
    } else {
      heard.add(lp, 1);
    }
  }

  private static void passToken(Lp lp) {
    lp.send(1 - lp.id(), lp.random().exponential(1));
    if (lp.random().chance(TELLING_CHANCE)) {
      lp.send(TALKER, 0);
    }
  }

  private void talk(Lp lp) {
    lp.send(TALKER, lp.random().exponential(1));
    if (lp.random().chance(TALKING_CHANCE)) {
      lp.send(LISTENER, 1).with(word, heeds ? heard.get(lp) : 0);
    }
  }
}
