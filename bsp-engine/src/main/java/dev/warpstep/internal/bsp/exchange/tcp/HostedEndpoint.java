package dev.warpstep.internal.bsp.exchange.tcp;

import dev.warpstep.internal.base.words.Frame;
import dev.warpstep.internal.bsp.exchange.Endpoint;
import dev.warpstep.internal.bsp.exchange.Reduction;

/** The end of one of the {@link HostedPeers}. While it waits, the one that exchanges may use it. */
final class HostedEndpoint implements Endpoint {
  private final Endpoint local;
  private final int firstPeer;
  private final int peers;
  private final Frame reduced;
  private final Runnable departure;
  private final SparseFrames sent;
  private final SparseFrames received;
  private final Frame offer = new Frame();
  private Reduction reduction = Reduction.NONE;

  HostedEndpoint(Endpoint local, int firstPeer, int peers, Frame reduced, Runnable departure) {
    this.local = local;
    this.firstPeer = firstPeer;
    this.peers = peers;
    this.reduced = reduced;
    this.departure = departure;
    sent = new SparseFrames(peers);
    received = new SparseFrames(peers);
  }

  @Override
  public int peer() {
    return firstPeer + local.peer();
  }

  @Override
  public int peers() {
    return peers;
  }

  @Override
  public Frame outgoing(int destination) {
    return isHere(destination) ? local.outgoing(destination - firstPeer) : sent.of(destination);
  }

  @Override
  public Frame incoming(int source) {
    return isHere(source) ? local.incoming(source - firstPeer) : received.of(source);
  }

  @Override
  public int nextSender(int from) {
    int here = local.nextSender(Math.max(0, from - firstPeer));
    return Math.min(here < local.peers() ? firstPeer + here : peers, received.next(from));
  }

  @Override
  public Frame offer(Reduction chosen) {
    reduction = chosen;
    return offer;
  }

  @Override
  public Frame reduced() {
    return reduced;
  }

  @Override
  public void sync() {
    local.sync();
    offer.clear();
  }

  @Override
  public void leave() {
    departure.run();
    local.leave();
  }

  /** Returns the frames for the peers of other tasks. */
  SparseFrames sent() {
    return sent;
  }

  /** Returns the frames from the peers of other tasks. */
  SparseFrames received() {
    return received;
  }

  Frame offered() {
    return offer;
  }

  Reduction reduction() {
    return reduction;
  }

  private boolean isHere(int peer) {
    return peer >= firstPeer && peer < firstPeer + local.peers();
  }
}
