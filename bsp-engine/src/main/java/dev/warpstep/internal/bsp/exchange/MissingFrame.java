package dev.warpstep.internal.bsp.exchange;

import dev.warpstep.SimulationException;

/** The failure that every exchange reports when a superstep ends without a peer's frame. */
public final class MissingFrame {
  private MissingFrame() {}

  /** Returns the failure that names the silent peer. */
  public static SimulationException from(int source, long superstep) {
    return new SimulationException(
        "Peer "
            + source
            + " sent no frame in superstep "
            + superstep
            + ": it ended before the others, or the frame was lost.");
  }
}
