package dev.warpstep;

/** How LPs are placed on peers. It changes the speed of a run, never its result. */
public enum Partition {
  /** Each peer gets a contiguous range of ids. */
  BLOCK,
  /** LP {@code i} goes to peer {@code i mod peers}. */
  ROUND_ROBIN,
  /** Equal shares, by a shuffle that is the same in every run. */
  RANDOM,
  /** Equal loads with little traffic between them, by the model's links; blocks if it has none. */
  GRAPH
}
