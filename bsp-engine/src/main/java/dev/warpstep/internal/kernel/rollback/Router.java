package dev.warpstep.internal.kernel.rollback;

/**
 * A protocol's way with speculative events for other peers. Each such event is first sent, and
 * later either retracted or confirmed; from then on it is the router's to release.
 */
public interface Router {
  /** A handler has sent the event. */
  void send(int event);

  /** The handler that sent the event at that time has been rolled back. */
  void retract(int event, double sendTime);

  /** The handler that sent the event has committed. */
  void confirm(int event);
}
