package dev.warpstep.models;

import dev.warpstep.model.Event;
import dev.warpstep.model.Lp;
import dev.warpstep.model.Model;
import dev.warpstep.model.Parameter;
import dev.warpstep.model.Setup;

/**
 * The PHOLD benchmark: a fixed population of events hops between LPs. With its defaults it is
 * Marín's hold model.
 */
public final class Phold implements Model {
  private final int lps;
  private final int density;
  private final double remote;
  private final double lookahead;
  private final double mean;

  /** Reads the parameters. The LPs need no state. */
  public Phold(Setup setup) {
    lps = setup.parameter("lps", "logical processes").atLeast(1).asInt(1024);
    density = setup.parameter("density", "events per LP").atLeast(0).asInt(8);
    remote =
        setup
            .parameter("remote", "chance of a uniformly drawn destination, else self")
            .atLeast(0)
            .atMost(1)
            .asDouble(1);
    lookahead = setup.parameter("lookahead", "fixed part of a delay").atLeast(0).asDouble(0);
    Parameter exponential = setup.parameter("mean", "mean of a delay's exponential part");
    // With both parts 0, time would never advance.
    mean = (lookahead > 0 ? exponential.atLeast(0) : exponential.above(0)).asDouble(1);
    setup.lps(lps);
    setup.lookahead(lookahead);
    setup.defaultEnd(1000);
  }

  @Override
  public void start(Lp lp) {
    for (int i = 0; i < density; i++) {
      lp.send(lp.id(), delay(lp));
    }
  }

  @Override
  public void handle(Lp lp, Event event) {
    int destination = lp.random().chance(remote) ? lp.random().nextInt(lps) : lp.id();
    lp.send(destination, delay(lp));
  }

  private double delay(Lp lp) {
    return lookahead + lp.random().exponential(mean);
  }
}
