package dev.warpstep.models;

import dev.warpstep.model.Counter;
import dev.warpstep.model.DoubleQueue;
import dev.warpstep.model.Event;
import dev.warpstep.model.EventType;
import dev.warpstep.model.LongState;
import dev.warpstep.model.Lp;
import dev.warpstep.model.Model;
import dev.warpstep.model.Parameter;
import dev.warpstep.model.Promise;
import dev.warpstep.model.RandomStream;
import dev.warpstep.model.Setup;
import dev.warpstep.model.Statistics;
import dev.warpstep.model.Tally;
import java.util.HashSet;
import java.util.Set;
import java.util.function.ToDoubleFunction;

/**
 * Nicol's self-initiating model. Each LP advances in cycles of random length, whatever it receives,
 * and tells K other LPs of the end of each. With J cycles of lookahead those messages leave J
 * cycles early, stamped with the same time.
 */
public final class SelfInitiating implements Model {
  /** A cycle reads the messages from before its end, but not those of the same time. */
  private static final int AFTER_CYCLES = 1;

  private final int lps;
  private final int fanout;
  private final int lookaheadCycles;
  private final ToDoubleFunction<RandomStream> cycleLength;
  private final EventType cycleEnd;
  private final EventType message;
  private final DoubleQueue comingEnds;
  private final LongState unread;
  private final Promise promise;
  private final Counter cycles;
  private final Tally messagesPerCycle;

  /** Reads the parameters, and declares the state and the statistics. */
  public SelfInitiating(Setup setup) {
    lps = setup.parameter("lps", "logical processes").atLeast(1).asInt(1024);
    fanout =
        setup
            .parameter("fanout", "LPs that hear of each cycle, K")
            .atLeast(0)
            .atMost(lps - 1)
            .asInt(Math.min(2, lps - 1));
    lookaheadCycles =
        setup
            .parameter("lookaheadCycles", "cycles by which messages leave early, J")
            .atLeast(0)
            .atMost(1000)
            .asInt(1);
    cycleLength = cycleLength(setup);
    setup.lps(lps);
    setup.defaultEnd(1000);
    cycleEnd = setup.eventType("cycleEnd");
    message = setup.eventType("message");
    comingEnds = setup.doubleQueue("comingEnds");
    unread = setup.longState("unread");
    promise = setup.promise();
    Statistics statistics = setup.statistics();
    cycles = statistics.counter("cycles");
    messagesPerCycle = statistics.tally("messagesPerCycle");
  }

  private static ToDoubleFunction<RandomStream> cycleLength(Setup setup) {
    boolean geometric =
        setup
            .parameter(
                "geometric", "whether the random part of a cycle is geometric, else exponential")
            .asBoolean(false);
    double constant = setup.parameter("constant", "fixed part of a cycle").atLeast(0).asDouble(0);
    Parameter randomPart = setup.parameter("mean", "mean of a cycle's random part");
    if (geometric) {
      // An exponential time with this mean lasts one more whole unit with the chance 1 - p.
      double scale = -1 / StrictMath.log1p(-1 / randomPart.atLeast(1).asDouble(1));
      return random -> constant + 1 + Math.floor(random.exponential(scale));
    }
    double mean = (constant > 0 ? randomPart.atLeast(0) : randomPart.above(0)).asDouble(1);
    return random -> constant + random.exponential(mean);
  }

  @Override
  public void start(Lp lp) {
    comingEnds.addLast(lp, cycleLength.applyAsDouble(lp.random()));
    for (int cycle = 0; cycle < lookaheadCycles; cycle++) {
      announceNextCycle(lp);
    }
    lp.sendAt(lp.id(), comingEnds.get(lp, 0), cycleEnd);
    promise.notBefore(lp, unannouncedEnd(lp));
  }

  @Override
  public void handle(Lp lp, Event event) {
    if (event.is(message)) {
      unread.add(lp, 1);
      return;
    }
    cycles.increment(lp);
    messagesPerCycle.observe(lp, (double) unread.get(lp));
    unread.set(lp, 0);
    announceNextCycle(lp);
    comingEnds.removeFirst(lp);
    lp.sendAt(lp.id(), comingEnds.get(lp, 0), cycleEnd);
    promise.notBefore(lp, unannouncedEnd(lp));
  }

  private void announceNextCycle(Lp lp) {
    double end = unannouncedEnd(lp);
    sendToOthers(lp, end);
    comingEnds.addLast(lp, end + cycleLength.applyAsDouble(lp.random()));
  }

  private double unannouncedEnd(Lp lp) {
    return comingEnds.get(lp, comingEnds.size(lp) - 1);
  }

  /** Floyd's sampling picks K distinct others in K draws, here by their distance from this LP. */
  private void sendToOthers(Lp lp, double time) {
    Set<Integer> taken = new HashSet<>();
    for (int farthest = lps - fanout; farthest < lps; farthest++) {
      int drawn = 1 + lp.random().nextInt(farthest);
      int distance = taken.contains(drawn) ? farthest : drawn;
      taken.add(distance);
      lp.sendAt(Math.floorMod(lp.id() - distance, lps), time, message).priority(AFTER_CYCLES);
    }
  }
}
