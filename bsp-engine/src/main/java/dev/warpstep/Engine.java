package dev.warpstep;

/** A way to run a model. All give the same digest and metrics. */
public enum Engine {
  /** One event list on the calling thread: the reference. */
  SEQUENTIAL,
  /** Breathing Time Buckets: peers advance together from one event horizon to the next. */
  SYNC,
  /** BSP Time Warp: peers run ahead, and an LP rolls back when a straggler reaches it. */
  ASYNC
}
