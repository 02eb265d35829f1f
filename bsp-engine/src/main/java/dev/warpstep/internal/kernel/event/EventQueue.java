package dev.warpstep.internal.kernel.event;

/** Yields events so that those of one LP come in the model's order. */
public interface EventQueue {
  /** Removes and returns the next event, or {@link EventPool#NONE}. */
  int poll();
}
