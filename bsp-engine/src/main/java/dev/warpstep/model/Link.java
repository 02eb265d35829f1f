package dev.warpstep.model;

/** A way that events take from one LP to another, from {@link Setup#link}. */
public interface Link {
  /** Sets how busy the link is expected to be, relative to the others. The default is 1. */
  Link weight(double weight);

  /** Promises that every event on the link has at least this delay. */
  Link lookahead(double delay);
}
