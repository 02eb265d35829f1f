package dev.warpstep.model;

/** A model's way to end the run, from {@link Setup#stop}. */
public interface Stop {
  /** Ends the run at the current time, once all events of that time have happened. */
  void request(Lp lp);
}
