package dev.warpstep.benchmarks;

import dev.warpstep.model.Event;
import dev.warpstep.model.LongState;
import dev.warpstep.model.Lp;
import dev.warpstep.model.Model;
import dev.warpstep.model.Setup;
import dev.warpstep.model.Tally;

/**
 * A model with one LP for each peer and next to no work, which measures its own process's CPU time
 * in the second half of the run. It uses only what the first release has, so that one can run it
 * too.
 */
public final class SuperstepProbe implements Model {
  static final String METRIC = "processMicros";

  private final int lps;
  private final int fanOut;
  private final int ticks;
  private final LongState nanosAtHalf;
  private final Tally micros;

  /** Declares it. */
  public SuperstepProbe(Setup setup) {
    lps = setup.parameter("lps", "the LPs").asInt(2);
    fanOut = setup.parameter("fanOut", "the others that an LP sends to at each tick").asInt(0);
    ticks = setup.parameter("ticks", "the length of the run").asInt(1000);
    nanosAtHalf = setup.longState("nanosAtHalf");
    micros = setup.statistics().tally(METRIC);
    setup.lps(lps);
    setup.lookahead(1);
    setup.defaultEnd(ticks + 1);
  }

  @Override
  public void start(Lp lp) {
    lp.send(lp.id(), 1);
  }

  @Override
  public void handle(Lp lp, Event event) {
    if (event.sender() != lp.id()) {
      return;
    }
    for (int offset = 0; offset <= fanOut; offset++) {
      lp.send((lp.id() + offset) % lps, 1);
    }
    int tick = (int) lp.now();
    if (tick == ticks / 2) {
      nanosAtHalf.set(lp, processNanos());
    } else if (tick == ticks) {
      micros.observe(lp, (processNanos() - nanosAtHalf.get(lp)) / 1e3 / (ticks - ticks / 2));
    }
  }

  private static long processNanos() {
    return ProcessHandle.current().info().totalCpuDuration().orElseThrow().toNanos();
  }
}
