package dev.warpstep.internal.kernel.superstep;

/** What a superstep was spent on. */
public enum SuperstepKind {
  /** Peers could process events. */
  EVENT_PROCESSING,
  /** The simulation stood still for a global minimum. */
  MIN_REDUCTION
}
