package dev.warpstep;

/** How the peers of a Hama job meet at the barrier and pass messages. */
public enum Exchange {
  /** Warpstep's own barrier and transport inside the job, which is much the faster. */
  DIRECT,
  /** {@code BSPPeer.send} and {@code sync}, as Hama ships them. */
  HAMA
}
