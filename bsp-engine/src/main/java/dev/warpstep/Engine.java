package dev.warpstep;

/** A way to run a model. All give the same digest and metrics. */
public enum Engine {
  /** One event list on the calling thread: the reference. */
  SEQUENTIAL,
  /** Breathing Time Buckets: peers advance together from one event horizon to the next. */
  SYNC,
  /** BSP Time Warp: peers run ahead, and an LP rolls back when a straggler reaches it. */
  ASYNC,
  /** Breathing Time Warp: Time Warp near GVT, and Breathing Time Buckets further out. */
  BREATHING,
  /** Nicol's conservative windows, with no rollback. It needs lookahead between all LPs. */
  WINDOW,
  /** Chandy-Misra-Bryant null messages between peers, with no rollback. */
  NULL_MESSAGE
}
