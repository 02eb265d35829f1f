package dev.warpstep.internal.bsp.exchange;

/** A mailbox with its barrier. All peers of a job must call {@link #sync} equally often. */
public interface Transport extends Mailbox {
  /**
   * Ends the superstep: delivers the outgoing frames and waits for those of every peer. If another
   * peer has failed it throws an unchecked exception, which programs must let pass.
   */
  void sync();
}
