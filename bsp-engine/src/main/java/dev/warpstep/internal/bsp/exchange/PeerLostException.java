package dev.warpstep.internal.bsp.exchange;

/** A job ended because a task's process or machine went away, so another try may succeed. */
public final class PeerLostException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Creates the exception from a sentence that names the peer and what was seen. */
  public PeerLostException(String message) {
    super(message);
  }
}
