package dev.warpstep.internal.bsp.exchange;

/** A transport as the runtime sees it, which also tells it when the peer's program has returned. */
public interface Endpoint extends Transport {
  /** Ends this peer's part, so that a peer that calls {@link #sync} once more fails at once. */
  void leave();
}
