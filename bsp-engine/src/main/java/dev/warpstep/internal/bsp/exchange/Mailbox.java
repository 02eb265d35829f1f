package dev.warpstep.internal.bsp.exchange;

import dev.warpstep.internal.base.words.Frame;

/**
 * One peer's traffic in the current superstep: a frame to and from each peer, itself included, and
 * an offer that the barrier reduces with those of all others. An empty frame need not travel.
 */
public interface Mailbox {
  /** Returns this peer's number, from 0. */
  int peer();

  /** Returns the number of peers. */
  int peers();

  /** Returns the frame to fill for a peer. It is empty when a superstep begins. */
  Frame outgoing(int destination);

  /** Returns, for reading only, what a peer sent in the last superstep; empty in the first. */
  Frame incoming(int source);

  /** Returns the first peer from a number on that sent any words, or else the number of peers. */
  default int nextSender(int from) {
    int source = from;
    while (source < peers() && incoming(source).size() == 0) {
      source++;
    }
    return source;
  }

  /** Returns the offer to fill, which is empty at first. All peers of a superstep ask, or none. */
  Frame offer(Reduction reduction);

  /** Returns, for reading only, the reduction of the last superstep's offers. */
  Frame reduced();
}
