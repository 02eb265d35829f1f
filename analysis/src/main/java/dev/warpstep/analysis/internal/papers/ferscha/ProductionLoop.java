package dev.warpstep.analysis.internal.papers.ferscha;

import dev.warpstep.model.Event;
import dev.warpstep.model.Lp;
import dev.warpstep.model.Model;
import dev.warpstep.model.Setup;

/**
 * The model of Figure 9. A source releases an object every 50 units of time into a loop of three
 * stations that take 2 each. The last sends it round again, or on to the sink.
 */
final class ProductionLoop implements Model {
  static final int LPS = 5;
  static final double PERIOD = 50;

  private static final int SOURCE = 0;
  private static final int JOIN = 1;
  private static final int PASS = 2;
  private static final int SPLIT = 3;
  private static final int SINK = 4;
  private static final double HANDLING = 2;

  /** The survey says only that objects leave eventually. */
  private static final double CHANCE_OF_ANOTHER_ROUND = 0.25;

  ProductionLoop(Setup setup) {
    setup.lps(LPS);
    setup.link(SOURCE, JOIN).lookahead(PERIOD);
    setup.link(JOIN, PASS).lookahead(HANDLING);
    setup.link(PASS, SPLIT).lookahead(HANDLING);
    setup.link(SPLIT, JOIN).lookahead(HANDLING);
    setup.link(SPLIT, SINK).lookahead(HANDLING);
  }

  @Override
  public void start(Lp lp) {
    if (lp.id() == SOURCE) {
      lp.send(SOURCE, 0);
    }
  }

  @Override
  public void handle(Lp lp, Event event) {
    switch (lp.id()) {
      case SOURCE -> {
        lp.send(SOURCE, PERIOD);
        lp.send(JOIN, PERIOD);
      }
      case JOIN, PASS -> lp.send(lp.id() + 1, HANDLING);
      case SPLIT -> lp.send(lp.random().chance(CHANCE_OF_ANOTHER_ROUND) ? JOIN : SINK, HANDLING);
      default -> {}
    }
  }
}
