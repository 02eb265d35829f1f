package dev.warpstep.testmodels;

import dev.warpstep.model.Counter;
import dev.warpstep.model.DoubleField;
import dev.warpstep.model.DoubleQueue;
import dev.warpstep.model.Event;
import dev.warpstep.model.EventType;
import dev.warpstep.model.Level;
import dev.warpstep.model.LongQueue;
import dev.warpstep.model.LongState;
import dev.warpstep.model.Lp;
import dev.warpstep.model.Model;
import dev.warpstep.model.Setup;
import dev.warpstep.model.Statistics;
import dev.warpstep.model.Tally;

/**
 * The M/M/c+M queue, or Erlang-A: callers hang up if no agent answers before their patience ends.
 * One LP makes the calls and another answers them.
 */
public final class CallCentre implements Model {
  public static final int AGENTS = 3;
  public static final double MEAN_GAP = 0.25;
  public static final double MEAN_TALK = 1;
  public static final double MEAN_PATIENCE = 2;

  private static final int CALLERS = 0;
  private static final int CENTRE = 1;

  private final EventType dial;
  private final EventType ring;
  private final EventType hangUp;
  private final EventType done;
  private final DoubleField rangAt;
  private final LongState busy;
  private final LongQueue patienceTimers;
  private final DoubleQueue ringTimes;
  private final Level talking;
  private final Level waiting;
  private final Counter abandoned;
  private final Tally waitingTime;

  public CallCentre(Setup setup) {
    setup.lps(2);
    // Promising nothing lets the window engine run it too, one instant at a time.
    setup.promise();
    dial = setup.eventType("dial");
    ring = setup.eventType("ring");
    hangUp = setup.eventType("hangUp");
    done = setup.eventType("done");
    rangAt = setup.doubleField("rangAt");
    busy = setup.longState("busy");
    patienceTimers = setup.longQueue("patienceTimers");
    ringTimes = setup.doubleQueue("ringTimes");
    Statistics statistics = setup.statistics(CENTRE);
    talking = statistics.level("talking");
    waiting = statistics.level("waiting");
    abandoned = statistics.rate("abandoned");
    waitingTime = statistics.tallyWithQuantiles("waitingTime");
  }

  @Override
  public void start(Lp lp) {
    if (lp.id() == CALLERS) {
      dialLater(lp);
    }
  }

  @Override
  public void handle(Lp lp, Event event) {
    if (event.is(dial)) {
      lp.send(CENTRE, 0, ring);
      dialLater(lp);
    } else if (event.is(ring)) {
      putOnHold(lp);
      answerCalls(lp);
    } else if (event.is(hangUp)) {
      abandoned.increment(lp);
      endWait(lp, event.get(rangAt));
    } else {
      busy.add(lp, -1);
      talking.add(lp, -1);
      answerCalls(lp);
    }
  }

  private void dialLater(Lp lp) {
    lp.send(CALLERS, lp.random().exponential(MEAN_GAP), dial);
  }

  private void putOnHold(Lp lp) {
    double patience = lp.random().exponential(MEAN_PATIENCE);
    patienceTimers.addLast(lp, lp.send(CENTRE, patience, hangUp).with(rangAt, lp.now()).asTimer());
    ringTimes.addLast(lp, lp.now());
    waiting.add(lp, 1);
  }

  private void answerCalls(Lp lp) {
    while (busy.get(lp) < AGENTS && !ringTimes.isEmpty(lp)) {
      double since = ringTimes.removeFirst(lp);
      boolean stillThere = lp.cancel(patienceTimers.removeFirst(lp));
      if (stillThere) {
        endWait(lp, since);
        busy.add(lp, 1);
        talking.add(lp, 1);
        lp.send(CENTRE, lp.random().exponential(MEAN_TALK), done);
      }
    }
  }

  private void endWait(Lp lp, double since) {
    waiting.add(lp, -1);
    waitingTime.observe(lp, lp.now() - since);
  }
}
