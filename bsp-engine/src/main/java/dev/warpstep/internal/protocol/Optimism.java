package dev.warpstep.internal.protocol;

import dev.warpstep.internal.protocol.gvt.PeerStatus;

/** How far beyond GVT a peer may run. It changes the speed of a run, never its result. */
@FunctionalInterface
public interface Optimism {
  /** Returns the width of the window for the next superstep, given the peers' reduced statuses. */
  double window(PeerStatus all);
}
