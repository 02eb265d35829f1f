package dev.warpstep.testmodels;

import dev.warpstep.model.Counter;
import dev.warpstep.model.Event;
import dev.warpstep.model.Lp;
import dev.warpstep.model.Model;
import dev.warpstep.model.Setup;

/** Marín's hold model: each event sends one more to any LP, after an exponential delay. */
public final class Hold implements Model {
  private final int lps;
  private final int density;
  private final double mean;
  private final Counter events;

  public Hold(Setup setup) {
    lps = setup.parameter("lps", "logical processes").atLeast(1).asInt(16);
    density = setup.parameter("density", "events per LP").atLeast(0).atMost(1000).asInt(8);
    mean = setup.parameter("mean", "mean delay").above(0).asDouble(1);
    setup.lps(lps);
    // Promising nothing lets the window engine run it too, one instant at a time.
    setup.promise();
    setup.defaultEnd(10);
    events = setup.statistics().counter("events");
  }

  @Override
  public void start(Lp lp) {
    for (int i = 0; i < density; i++) {
      lp.send(lp.id(), lp.random().exponential(mean));
    }
  }

  @Override
  public void handle(Lp lp, Event event) {
    events.increment(lp);
    lp.send(lp.random().nextInt(lps), lp.random().exponential(mean));
  }
}
