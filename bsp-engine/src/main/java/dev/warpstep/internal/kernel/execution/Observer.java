package dev.warpstep.internal.kernel.execution;

/**
 * Watches a run without speculation. It hears of the events that a handler sends, and then of the
 * handler itself. An event is valid until the call that says it was handled returns.
 */
public interface Observer {
  /** Watches nothing. */
  Observer NONE =
      new Observer() {
        @Override
        public boolean needsTimeOrder() {
          return false;
        }
      };

  /** Watches nothing, for a caller that follows the events in the order of time by other means. */
  Observer IN_TIME_ORDER = new Observer() {};

  /**
   * Returns whether the events of all LPs must run in the model's order, and not only each LP's
   * own.
   */
  default boolean needsTimeOrder() {
    return true;
  }

  /** The handler in progress has sent an event. */
  default void sent(int event) {}

  /** An LP's start handler has returned. */
  default void started(int lp) {}

  /** The event handler has returned. */
  default void handled(int event) {}
}
