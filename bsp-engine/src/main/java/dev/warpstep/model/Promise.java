package dev.warpstep.model;

/**
 * Lookahead that an LP learns as it runs, from {@link Setup#promise}. A promise covers all that the
 * LP sends to other LPs from then on, and cannot be taken back. A server that has drawn its next
 * service time makes both kinds: no job leaves before it is free plus that time, nor sooner than
 * that time after the next arrival.
 */
public interface Promise {
  /** Promises no event for another LP before a time. */
  void notBefore(Lp lp, double time);

  /** Promises no event for another LP sooner than a delay after this LP's next event. */
  void notSoonerThan(Lp lp, double delay);
}
