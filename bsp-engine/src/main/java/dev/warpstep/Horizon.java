package dev.warpstep;

/** What a model says that its means are meant to be over. */
public enum Horizon {
  /** The model does not say. Its means are over the run, from the warm-up on. */
  UNSTATED,
  /** The long run, in which neither the start nor the end time matters. */
  STEADY_STATE,
  /** The time up to the end, such as one day. A longer run would answer another question. */
  FINITE
}
