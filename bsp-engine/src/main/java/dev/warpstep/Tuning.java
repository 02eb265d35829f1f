package dev.warpstep;

/**
 * Options of the protocols. They change the speed of a run, never its result.
 *
 * @param lazyCancellation whether {@link Engine#ASYNC} cancels only what it does not send again
 * @param throttle whether {@link Engine#ASYNC} holds back by its forecast of arrivals
 * @param eventLimit the most events of a peer in one superstep; 0 for no limit
 * @param memoryBudget the bytes for events and logs; 0 for the engine's default
 * @param adaptive whether the run used only as many of its peers as paid
 * @param balance whether LPs could move away from the peer that the others waited for
 */
public record Tuning(
    boolean lazyCancellation,
    boolean throttle,
    long eventLimit,
    long memoryBudget,
    boolean adaptive,
    boolean balance) {
  /** Describes a run whose LPs stay where they are placed. */
  public Tuning(boolean lazyCancellation, boolean throttle, long eventLimit, long memoryBudget) {
    this(lazyCancellation, throttle, eventLimit, memoryBudget, false, false);
  }
}
