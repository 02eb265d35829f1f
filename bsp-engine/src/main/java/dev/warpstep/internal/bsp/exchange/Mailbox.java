package dev.warpstep.internal.bsp.exchange;

import dev.warpstep.internal.base.words.Frame;

/** One peer's frames in the current superstep. Every peer sends one to each, itself included. */
public interface Mailbox {
  /** Returns this peer's number, from 0. */
  int peer();

  /** Returns the number of peers. */
  int peers();

  /** Returns the frame to fill for a peer. It is empty when a superstep begins. */
  Frame outgoing(int destination);

  /** Returns, for reading only, what a peer sent in the last superstep; empty in the first. */
  Frame incoming(int source);
}
