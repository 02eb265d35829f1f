package dev.warpstep.model;

/** Averages observations, such as waiting times. */
public interface Tally {
  /** Records one finite value. */
  void observe(Lp lp, double value);
}
