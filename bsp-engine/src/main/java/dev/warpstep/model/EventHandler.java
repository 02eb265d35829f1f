package dev.warpstep.model;

/** What an LP does at an event. The rules of {@link Model#handle} apply. */
@FunctionalInterface
public interface EventHandler {
  /** Handles the event. */
  void handle(Lp lp, Event event);
}
