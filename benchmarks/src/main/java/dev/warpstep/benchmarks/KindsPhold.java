package dev.warpstep.benchmarks;

import dev.warpstep.model.Event;
import dev.warpstep.model.EventType;
import dev.warpstep.model.LongState;
import dev.warpstep.model.Lp;
import dev.warpstep.model.LpKind;
import dev.warpstep.model.Model;
import dev.warpstep.model.Setup;
import dev.warpstep.model.StateSetup;

/**
 * PHOLD with three types of event and a count of each, written with a kind or without, to compare
 * the two styles.
 */
public final class KindsPhold implements Model {
  private static final int LPS = 1024;
  private static final int DENSITY = 16;

  private final EventType red;
  private final EventType green;
  private final EventType blue;
  private final LongState reds;
  private final LongState others;

  /** Reads the style. */
  public KindsPhold(Setup setup) {
    boolean withKind =
        setup.parameter("kinds", "whether a kind has the state and handlers").asBoolean(true);
    setup.lookahead(0.1);
    red = setup.eventType("red");
    green = setup.eventType("green");
    blue = setup.eventType("blue");
    LpKind node = withKind ? setup.kind("node", LPS) : null;
    StateSetup state = node == null ? setup : node;
    reds = state.longState("reds");
    others = state.longState("others");
    if (node == null) {
      setup.lps(LPS);
    } else {
      node.on(red, (lp, event) -> pass(lp, reds, green));
      node.on(green, (lp, event) -> pass(lp, others, blue));
      node.on(blue, (lp, event) -> pass(lp, others, red));
    }
  }

  @Override
  public void start(Lp lp) {
    for (int token = 0; token < DENSITY; token++) {
      pass(lp, others, red);
    }
  }

  @Override
  public void handle(Lp lp, Event event) {
    if (event.is(red)) {
      pass(lp, reds, green);
    } else if (event.is(green)) {
      pass(lp, others, blue);
    } else {
      pass(lp, others, red);
    }
  }

  private static void pass(Lp lp, LongState count, EventType next) {
    count.add(lp, 1);
    int destination = lp.random().chance(0.25) ? lp.random().nextInt(LPS) : lp.id();
    lp.send(destination, 0.1 + lp.random().exponential(0.9), next);
  }
}
