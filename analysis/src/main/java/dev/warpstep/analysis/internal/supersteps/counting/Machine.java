package dev.warpstep.analysis.internal.supersteps.counting;

/**
 * A BSP machine to count for, and the limits on ASYNC there.
 *
 * @param peers the number of peers
 * @param eventLimit the most events that a peer processes in one superstep
 * @param window how far a peer may run beyond GVT, in events of the whole simulation, which unlike
 *     time means the same for every model
 */
public record Machine(int peers, long eventLimit, long window) {
  static final long UNLIMITED = Long.MAX_VALUE;

  /** Returns a machine on which ASYNC has no limits, and so takes the fewest supersteps. */
  public static Machine of(int peers) {
    return new Machine(peers, UNLIMITED, UNLIMITED);
  }

  /** Limits the events of a peer in a superstep. */
  public Machine withEventLimit(long events) {
    return new Machine(peers, events, window);
  }

  /** Limits how far a peer runs ahead. */
  public Machine withWindow(long events) {
    return new Machine(peers, eventLimit, events);
  }
}
