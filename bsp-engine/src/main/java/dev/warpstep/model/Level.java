package dev.warpstep.model;

/** A quantity that is averaged over time, such as the length of a queue. */
public interface Level {
  /** Raises the level from now on, or lowers it if the finite change is negative. */
  void add(Lp lp, double change);
}
