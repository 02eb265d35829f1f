package dev.warpstep.models;

import dev.warpstep.model.EventType;
import dev.warpstep.model.Level;
import dev.warpstep.model.LongState;
import dev.warpstep.model.Lp;
import dev.warpstep.model.LpKind;
import dev.warpstep.model.Model;
import dev.warpstep.model.Setup;
import dev.warpstep.model.Tally;

/**
 * A cellular network on a square torus, after Hong and Rappaport (1986). Calls arrive in each cell
 * and hold one of its channels. A caller who crosses a border needs a channel there at once. The
 * last few channels of a cell are guarded: they take such hand-offs, but no new call.
 */
public final class Pcs implements Model {
  private final int side;
  private final int channels;
  private final double meanCall;
  private final double crossingRate;
  private final LongState inUse;
  private final EventType hangUp;
  private final EventType crossing;
  private final Level busy;

  /** Reads the parameters, and links each cell to its four neighbours. */
  public Pcs(Setup setup) {
    side = setup.parameter("side", "cells along an edge").atLeast(3).atMost(1024).asInt(32);
    channels = setup.parameter("channels", "channels of a cell").atLeast(1).asInt(10);
    int guard =
        setup
            .parameter("guard", "channels kept for hand-offs")
            .atLeast(0)
            .atMost(channels)
            .asInt(1);
    double rate = setup.parameter("rate", "new calls per cell and minute").above(0).asDouble(2);
    meanCall = setup.parameter("call", "mean minutes of a call").above(0).asDouble(3);
    crossingRate =
        setup
            .parameter("mobility", "borders that a caller crosses per minute")
            .atLeast(0)
            .asDouble(0.5);
    setup.defaultWarmup(30);
    setup.defaultEnd(1000);
    setup.steadyState();

    LpKind cell = setup.kind("cell", side * side);
    inUse = cell.longState("inUse");
    EventType newCall = setup.eventType("newCall");
    EventType handOff = setup.eventType("handOff");
    hangUp = setup.eventType("hangUp");
    crossing = setup.eventType("crossing");
    Tally blocked = setup.statistics().tally("blocked");
    Tally dropped = setup.statistics().tally("dropped");
    busy = setup.statistics().level("busyChannels");
    for (int from = 0; from < cell.count(); from++) {
      for (int direction = 0; direction < 4; direction++) {
        setup.link(from, neighbour(from, direction));
      }
    }

    cell.onStart(lp -> lp.schedule(lp.random().exponential(1 / rate), newCall));
    cell.on(
        newCall,
        (lp, event) -> {
          blocked.observe(lp, admit(lp, channels - guard) ? 0 : 1);
          lp.schedule(lp.random().exponential(1 / rate), newCall);
        });
    cell.on(handOff, (lp, event) -> dropped.observe(lp, admit(lp, channels) ? 0 : 1));
    cell.on(hangUp, (lp, event) -> occupy(lp, -1));
    cell.on(
        crossing,
        (lp, event) -> {
          occupy(lp, -1);
          lp.send(neighbour(lp.id(), lp.random().nextInt(4)), 0, handOff);
        });
  }

  /** Times are exponential, so the rest of a call can be drawn anew in each cell. */
  private boolean admit(Lp lp, int usable) {
    if (inUse.get(lp) >= usable) {
      return false;
    }
    occupy(lp, 1);
    double leavingRate = 1 / meanCall + crossingRate;
    lp.schedule(
        lp.random().exponential(1 / leavingRate),
        lp.random().chance(crossingRate / leavingRate) ? crossing : hangUp);
    return true;
  }

  private void occupy(Lp lp, int change) {
    inUse.add(lp, change);
    busy.add(lp, (double) change / (side * side));
  }

  private int neighbour(int cell, int direction) {
    int step = direction % 2 == 0 ? 1 : side - 1;
    int row = cell / side;
    int column = cell % side;
    return direction < 2
        ? (row + step) % side * side + column
        : row * side + (column + step) % side;
  }
}
